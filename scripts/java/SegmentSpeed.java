import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.sourceforge.segment.srx.SrxDocument;
import net.sourceforge.segment.srx.SrxTextIterator;
import net.sourceforge.segment.srx.io.Srx2SaxParser;

/**
 * Times libsegment-java, with one call a paragraph. The arguments are the seconds to warm up and then to measure for,
 * an SRX file and a language code. The input is the paragraphs, with NUL between them. It prints the milliseconds of
 * each pass as a JSON array.
 */
public class SegmentSpeed {
  static long sink;

  public static void main(String[] args) throws Exception {
    SrxDocument rules;
    try (Reader file = Files.newBufferedReader(Path.of(args[1]))) {
      rules = new Srx2SaxParser().parse(file);
    }
    String[] paragraphs = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\0");
    Runnable pass = () -> {
      for (String paragraph : paragraphs) {
        SrxTextIterator sentences = new SrxTextIterator(rules, args[2], paragraph);
        while (sentences.hasNext()) sink += sentences.next().length();
      }
    };
    double seconds = Double.parseDouble(args[0]);
    time(pass, seconds);
    System.out.println(time(pass, seconds));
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
}
