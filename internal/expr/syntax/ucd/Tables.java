import java.lang.Character.UnicodeBlock;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Prints for generate.py a line for each set, with its name and the bounds of its ranges: first
 * the atoms given as arguments, then every script and block. The last line has, for each cased
 * symbol, the symbol, its capital, and the small letter of that.
 */
public class Tables {
    static final int[][] RUNS = {{0, 0xD800}, {0xE000, 0x110000}};

    public static void main(String[] atoms) throws ReflectiveOperationException {
        var texts = new ArrayList<String>();
        for (int[] run : RUNS) texts.add(new String(IntStream.range(run[0], run[1]).toArray(), 0, run[1] - run[0]));
        for (String atom : atoms) {
            var bounds = new ArrayList<Integer>();
            for (String text : texts) {
                for (Matcher found = Pattern.compile(atom + "+").matcher(text); found.find(); ) {
                    bounds.addAll(List.of(text.codePointAt(found.start()), text.codePointBefore(found.end()) + 1));
                }
            }
            System.out.println(atom + "\t" + bounds);
        }
        Map<String, Object> scripts = names(UnicodeScript.class, "aliases");
        for (UnicodeScript script : UnicodeScript.values()) scripts.put(script.name(), script);
        printPartition("sc=", scripts, UnicodeScript::of);
        printPartition("blk=", names(UnicodeBlock.class, "map"), UnicodeBlock::of);

        var cases = new ArrayList<List<Integer>>();
        for (int symbol = 0; symbol <= Character.MAX_CODE_POINT; symbol++) {
            int capital = Character.toUpperCase(symbol), small = Character.toLowerCase(capital);
            if (capital != symbol || small != symbol) cases.add(List.of(symbol, capital, small));
        }
        System.out.println(System.getProperty("java.version") + "\t" + cases);
    }

    /** Returns the private table in which forName looks, since no method lists its names. */
    static Map<String, Object> names(Class<?> owner, String name) throws ReflectiveOperationException {
        var field = owner.getDeclaredField(name);
        field.setAccessible(true);
        var names = new TreeMap<String, Object>();
        ((Map<?, ?>) field.get(null)).forEach((key, value) -> names.put((String) key, value));
        return names;
    }

    static void printPartition(String prefix, Map<String, Object> names, IntFunction<Object> partOf) {
        var bounds = new HashMap<Object, List<Integer>>();
        for (int[] run : RUNS) {
            for (int start = run[0], end = start; start < run[1]; start = end) {
                Object part = partOf.apply(start);
                while (end < run[1] && partOf.apply(end) == part) end++;
                bounds.computeIfAbsent(part, key -> new ArrayList<>()).addAll(List.of(start, end));
            }
        }
        names.forEach((name, part) -> System.out.println(prefix + name + "\t" + bounds.getOrDefault(part, List.of())));
    }
}
