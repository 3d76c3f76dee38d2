import { expect, test } from "vitest";
import { captureError } from "../support/errors.ts";
import { parseXml } from "../support/xml.ts";

const parse = (subset, xml, options?) => parseXml(`<!DOCTYPE a [${subset}]>${xml}`, options).root;

test.each([
  ["<!ATTLIST a b (x | y) \"y\" c CDATA #IMPLIED d CDATA #FIXED '>'>", "<a/>", "b=y,d=>"],
  ['<!ATTLIST a b CDATA "1">', '<a b="2"/>', "b=2"],
  ['<!ATTLIST a b CDATA #REQUIRED><!ATTLIST a b CDATA "1" c CDATA "2" c CDATA "3">', "<a/>", "c=2"],
  ['<!ENTITY e "E"><!ATTLIST a b CDATA " &e;\n&amp;&#10;" c NMTOKENS " x  y ">', "<a/>", "b= E &\n,c=x y"],
  ['<!-- <!ATTLIST a b CDATA "1"> --><!ENTITY e \'<!ATTLIST a b CDATA "1">\'><!ATTLIST z b CDATA "&no;">', "<a/>", ""],
])("%s gives %s the attributes %j", (subset, xml, expected) => {
  expect(
    parse(subset, xml)
      .attributes.map(({ name, value }) => `${name}=${value}`)
      .join(),
  ).toBe(expected);
});

test("a default may declare a namespace", () => {
  expect(parse('<!ATTLIST a xmlns CDATA #FIXED "urn:a">', "<a/>").namespace).toBe("urn:a");
});

test("defaults cannot multiply a file", () => {
  const action = () => parse(`<!ATTLIST b c CDATA "${"x".repeat(1e4)}">`, `<a>${"<b/>".repeat(1e3)}</a>`);
  expect(captureError(action).limit).toBe("entityText");
});

test("an entity that a parameter entity may declare is not called undeclared", () => {
  const action = () => parse(`<!ENTITY % p '<!ENTITY e "x">'>%p;`, "<a>&e;</a>");
  expect(captureError(action).message).toContain("parameter entities are not read");
});
