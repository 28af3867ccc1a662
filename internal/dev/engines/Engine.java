import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Answers trials with java.util.regex, as engines.go describes. */
public class Engine {
    static final int READS_PER_TEXT = 1_000_000;

    /** A text that ends a match which reads it too often. */
    static final class Rationed implements CharSequence {
        final String text;
        int reads;

        Rationed(String text) { this.text = text; }

        public int length() { return text.length(); }

        public CharSequence subSequence(int start, int end) { return text.subSequence(start, end); }

        public String toString() { return text; }

        public char charAt(int at) {
            if (++reads > READS_PER_TEXT) throw new IllegalStateException();
            return text.charAt(at);
        }
    }

    public static void main(String[] args) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in));
        try (var out = new PrintWriter(System.out)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                out.println(answer(line.split(",", -1)));
            }
        }
    }

    static String answer(String[] fields) {
        try {
            Pattern pattern = Pattern.compile(decode(fields[1]));
            var outcomes = new StringJoiner(",", "{\"outcomes\":[", "]}");
            for (int i = 3; i < fields.length; i++) {
                outcomes.add(outcome(pattern, decode(fields[i]), fields[0].equals("1")));
            }
            return outcomes.toString();
        } catch (PatternSyntaxException error) {
            return "{\"error\":\"" + error.getDescription().replaceAll("[^ -~]|[\"\\\\]", "?") + "\"}";
        } catch (RuntimeException | StackOverflowError error) {
            return "{\"gaveUp\":true}";
        }
    }

    static String outcome(Pattern pattern, String text, boolean noShortcuts) {
        Matcher matcher = pattern.matcher(new Rationed(text));
        String whole = matcher.matches() ? spans(text, matcher) : "null";
        var all = new StringJoiner(",", "[", "]");
        for (boolean found = matcher.find(0); found; ) {
            // A search can also start inside a symbol, though the manual speaks only of code points.
            if (noShortcuts && isInsideSymbol(text, matcher.start())) {
                found = matcher.find(matcher.start() + 1);
            } else {
                all.add(spans(text, matcher));
                found = matcher.find();
            }
        }
        return "{\"whole\":" + whole + ",\"all\":" + all + "}";
    }

    static String spans(String text, Matcher matcher) {
        var offsets = new StringJoiner(",", "[", "]");
        for (int group = 0; group <= matcher.groupCount(); group++) {
            offsets.add(offset(text, matcher.start(group)) + "," + offset(text, matcher.end(group)));
        }
        return offsets.toString();
    }

    static int offset(String text, int at) {
        if (at < 0) return -1;
        // A lone surrogate is written as one byte, and the middle of a symbol is two in.
        return text.substring(0, at).getBytes(StandardCharsets.UTF_8).length + (isInsideSymbol(text, at) ? 1 : 0);
    }

    static boolean isInsideSymbol(String text, int at) {
        return at < text.length() && Character.isLowSurrogate(text.charAt(at));
    }

    static String decode(String hex) {
        return new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8);
    }
}
