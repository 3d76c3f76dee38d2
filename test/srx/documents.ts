// Shared fixtures for the tests of SRX documents.
import { readFileSync } from "node:fs";

export const EXAMPLE = readFileSync(new URL("../../examples/rules.srx", import.meta.url), "utf8");

/** A file that uses every feature. */
export const FULL = `<?xml version="1.0" encoding="UTF-8"?>
<!-- About the file -->
<srx xmlns="http://www.lisa.org/srx20" xmlns:o="http://okapi.sf.net/srx-extensions" version="2.0">
<!-- About the header -->
<header segmentsubflows="no" cascade="yes">
<formathandle type="start" include="yes"/>
<formathandle type="end" include="no"/>
<formathandle type="isolated" include="yes"/>
<o:options oneSegmentIncludesAll="yes" trimLeadingWhitespaces="yes" trimTrailingWhitespaces="yes"
  useJavaRegex="yes" treatIsolatedCodesAsWhitespace="yes" trimCodes="yes"/>
<o:sample language="fr" useMappedRules="no">Un &lt;b>café&lt;/b>. Deux.</o:sample>
<o:rangeRule>\\[\\d+\\]</o:rangeRule>
</header>
<body><languagerules>
<!-- About the group -->
<languagerule languagerulename="main">
<!-- First -->
<!-- Second -->
<rule break="no"><beforebreak> M\\.</beforebreak><afterbreak> </afterbreak></rule>
<rule o:active="no"><beforebreak>--</beforebreak></rule> <!-- Beside -->
<rule><beforebreak><![CDATA[(?<!é)]]>\\.</beforebreak><afterbreak>\\s</afterbreak></rule>
</languagerule>
</languagerules><maprules>
<!-- About the map -->
<languagemap languagepattern=".*" languagerulename="main"/>
</maprules></body></srx>
`;

/** A valid file around the XML of some rules. */
export const wrapRules = (rules, maps = '<languagemap languagepattern=".*" languagerulename="main"/>') =>
  `<srx xmlns="http://www.lisa.org/srx20" version="2.0"><header segmentsubflows="yes" cascade="no"/><body>
<languagerules><languagerule languagerulename="main">
${rules}
</languagerule></languagerules>
<maprules>${maps}</maprules></body></srx>`;

export const STOP = "<rule><beforebreak>\\.</beforebreak><afterbreak>\\s</afterbreak></rule>";
