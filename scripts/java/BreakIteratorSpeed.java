import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Times ICU4J's next() loop. The arguments are the seconds to warm up and then to measure for, a locale, and the kinds.
 * Standard input holds paragraphs, with NUL between them. For each kind it prints the milliseconds of each pass as a
 * JSON array.
 */
public class BreakIteratorSpeed {
  static long sink;

  public static void main(String[] args) throws Exception {
    ULocale locale = ULocale.forLanguageTag(args[1]);
    double seconds = Double.parseDouble(args[0]);
    String[] paragraphs = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\0");

    for (int argument = 2; argument < args.length; argument++) {
      BreakIterator iterator = iteratorFor(args[argument], locale);
      Runnable pass = () -> {
        for (String paragraph : paragraphs) sink += countSegments(iterator, paragraph);
      };
      time(pass, seconds);
      System.out.println(time(pass, seconds));
    }
  }

  /** The milliseconds of each pass in `seconds`, and of at least five. */
  static List<Double> time(Runnable pass, double seconds) {
    List<Double> times = new ArrayList<>();
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    while (times.size() < 5 || System.nanoTime() < deadline) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      pass.run();
      times.add((ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6);
    }
    return times;
  }

  static int countSegments(BreakIterator iterator, String text) {
    iterator.setText(text);
    int count = 0;
    while (iterator.next() != BreakIterator.DONE) count++;
    return count;
  }

  static BreakIterator iteratorFor(String kind, ULocale locale) {
    return switch (kind) {
      case "grapheme" -> BreakIterator.getCharacterInstance(locale);
      case "word" -> BreakIterator.getWordInstance(locale);
      case "sentence" -> BreakIterator.getSentenceInstance(locale);
      case "line" -> BreakIterator.getLineInstance(locale);
      default -> throw new IllegalArgumentException(kind);
    };
  }
}
