import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.omegat.core.segmentation.MapRule;
import org.omegat.core.segmentation.Rule;
import org.omegat.core.segmentation.SRX;
import org.omegat.core.segmentation.Segmenter;
import org.omegat.util.Language;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Prints the breaks that OmegaT's segmenter finds with the SRX file that the first argument names. With the second
 * argument "joined", it scans for the same rules as Okapi does, which Debian does not have. Input and output are
 * those of SegmentBreaks.
 */
public class OmegaTBreaks {
  static final Map<Rule, Pattern> JOINED = new IdentityHashMap<>();

  public static void main(String[] args) throws Exception {
    SRX rules = load(new File(args[0]));
    boolean joined = args.length > 1 && args[1].equals("joined");
    Segmenter segmenter = new Segmenter();
    segmenter.setSRX(rules);
    Map<String, List<Rule>> lists = new HashMap<>();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    StringBuilder output = new StringBuilder();
    for (String line; (line = input.readLine()) != null; ) {
      String[] fields = line.split("\t", -1);
      Language language = new Language(fields[0]);
      String text = new String(Base64.getDecoder().decode(fields[1]), StandardCharsets.UTF_8);
      List<Rule> list = lists.computeIfAbsent(fields[0], code -> rules.lookupRulesForLanguage(language));
      output.append(joined ? joinedBreaks(list, text) : breaks(segmenter, language, text)).append('\n');
    }
    System.out.print(output);
  }

  /** OmegaT 3.6 reads no SRX file but its own, so this passes it the rules. */
  static SRX load(File file) throws Exception {
    Element root = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file).getDocumentElement();
    Map<String, List<Rule>> groups = new HashMap<>();
    for (Element group : elements(root, "languagerule")) {
      List<Rule> rules = new ArrayList<>();
      for (Element rule : elements(group, "rule")) {
        rules.add(new Rule(!rule.getAttribute("break").equals("no"), text(rule, "beforebreak"), text(rule, "afterbreak")));
      }
      groups.put(group.getAttribute("languagerulename"), rules);
    }
    List<MapRule> maps = new ArrayList<>();
    for (Element map : elements(root, "languagemap")) {
      String name = map.getAttribute("languagerulename");
      maps.add(new MapRule(name, map.getAttribute("languagepattern"), groups.get(name)));
    }
    SRX srx = new SRX();
    srx.setMappingRules(maps);
    return srx;
  }

  static List<Element> elements(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagName(name);
    List<Element> elements = new ArrayList<>();
    for (int at = 0, count = nodes.getLength(); at < count; at++) elements.add((Element) nodes.item(at));
    return elements;
  }

  static String text(Element parent, String name) {
    return elements(parent, name).stream().map(Element::getTextContent).findFirst().orElse("");
  }

  /** The public method trims the segments, and so hides where the breaks are. */
  static List<Integer> breaks(Segmenter segmenter, Language language, String text) throws Exception {
    Method split = Segmenter.class.getDeclaredMethod("breakParagraph", Language.class, String.class, List.class);
    split.setAccessible(true);
    List<Integer> breaks = new ArrayList<>();
    int end = 0;
    for (Object segment : (List<?>) split.invoke(segmenter, language, text, null)) {
      end += ((String) segment).length();
      if (end < text.length()) breaks.add(end);
    }
    return breaks;
  }

  /** Each rule, an exception too, is one pattern. The search goes on from the position of the last match. */
  static List<Integer> joinedBreaks(List<Rule> rules, String text) {
    Map<Integer, Boolean> decisions = new TreeMap<>();
    for (Rule rule : rules) {
      Matcher matcher = JOINED
          .computeIfAbsent(rule, each -> Pattern.compile("(" + each.getBeforebreak() + ")(" + each.getAfterbreak() + ")"))
          .matcher(text);
      for (int from = 0; matcher.find(from) && matcher.end(1) > from; from = matcher.end(1)) {
        decisions.putIfAbsent(matcher.end(1), rule.isBreakRule());
      }
    }
    return decisions.keySet().stream().filter(at -> decisions.get(at) && at < text.length()).toList();
  }
}
