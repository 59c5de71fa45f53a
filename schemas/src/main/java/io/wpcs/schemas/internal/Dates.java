package io.wpcs.schemas.internal;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times of day as people write them: {@code 2025-03-04T10:00:00Z}, {@code 4 Mar 2025 10:00 AM} or
 * {@code 04/03/2025 10:00}. The last has two readings, and both are returned. A time with no offset is taken as UTC.
 */
public final class Dates {
    private static final int LONGEST = 100;
    private static final long DAY_MS = 86_400_000;
    private static final int PIVOT_YEAR = 70;
    private static final int SHORTEST_NAME = 3;
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T_ -]?(\\d\\d)(\\d\\d)(\\d\\d)(?:(\\d{3})|[.,](\\d+))?(Z|[-+][\\d:]+)?");
    private static final Pattern CLOCK = Pattern.compile("(?:(?<=\\d)T|(?<!\\d))(?<hour>\\d\\d?):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:(?:[.,]|:(?=\\d{3}(?!\\d)))(?<fraction>\\d*))?)?(?!\\d)"
            + "(?: ?(?<half>[AP])\\.?M\\.?)?"
            + "(?<utc> ?(?:Z|UTC|GMT))?"
            + "(?: ?(?<offset>[-+]\\d\\d?(?::?\\d\\d(?::\\d\\d)?)?)(?!\\d)(?: ?(?:Z|UTC|[\\[(].*[\\])]))?)?");

    /** A zone's name may follow the offset, as from Go and Java. */
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)(?:[T ](\\d\\d:[\\d:.,]++ ?(?:Z|UTC|GMT|[-+]\\d\\d[\\d:]*+(?: [A-Z]{3,5})?)?)(?:\\[[\\w/+:-]+])?)?");

    private static final Pattern SEPARATOR = Pattern.compile("(?<=\\d)(?:ST|ND|RD|TH)\\b|\\bAT\\b|[-\\s,/.:@_年月日]");
    private static final Pattern COMPACT_DATE = Pattern.compile("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");

    /** The order of the three numbers of a date. */
    public enum Order {
        DAY_FIRST("dmy"),
        MONTH_FIRST("mdy"),
        YEAR_FIRST("ymd");

        public final String letters;

        Order(String letters) {
            this.letters = letters;
        }

        /** As {@code --time-format} takes it, such as {@code day-first}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * What a text may mean.
     *
     * @param millis the Unix time under each order that allows the text; a time with no date is on 1 January 1970
     */
    public record Time(Map<Order, Long> millis, boolean hasDate, boolean hasClock) {
        public static Time certain(long millis, boolean hasDate, boolean hasClock) {
            Map<Order, Long> all = new EnumMap<>(Order.class);
            Arrays.stream(Order.values()).forEach(order -> all.put(order, millis));
            return new Time(all, hasDate, hasClock);
        }
    }

    private Dates() {}

    /**
     * Reads only ISO 8601, as languages and databases print it, and cuts it to the millisecond. Null if the text is
     * anything else, or lacks a zone that it needs.
     */
    public static @Nullable Instant iso(String text, boolean needsZone) {
        Matcher parts = ISO.matcher(text.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        String time = requireNonNullElse(parts.group(4), "00:00");
        Matcher clock = CLOCK.matcher(time);
        boolean whole = clock.lookingAt() && time.substring(clock.end()).matches("(?: [A-Z]{3,5})?");
        if (!whole || (needsZone && clock.group("utc") == null && clock.group("offset") == null)) {
            return null;
        }
        try {
            LocalDate day = LocalDate.of(
                    Integer.parseInt(parts.group(1)),
                    Integer.parseInt(parts.group(2)),
                    Integer.parseInt(parts.group(3)));
            return Instant.ofEpochMilli(day.toEpochDay() * DAY_MS + millis(clock));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Empty if the text is no date or time, or an impossible one. */
    public static Optional<Time> read(String cell) {
        if (cell.length() > LONGEST) {
            return Optional.empty();
        }
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            text = compact.replaceFirst("$1-$2-$3 $4:$5:$6.$7$8$9");
        }
        Matcher clock = CLOCK.matcher(text);
        try {
            return clock.find()
                    ? on(text.substring(0, clock.start()) + " " + text.substring(clock.end()), millis(clock), true)
                    : on(text, 0, false);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static long millis(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null) {
            if (hour > 12) {
                throw new DateTimeException("an hour above 12 with AM or PM");
            }
            hour = hour % 12 + (half.equals("P") ? 12 : 0);
        }
        LocalTime time = LocalTime.of(
                hour,
                Integer.parseInt(clock.group("minute")),
                Integer.parseInt(requireNonNullElse(clock.group("second"), "0")));
        String offset = requireNonNullElse(clock.group("offset"), "Z");
        int ahead = ZoneOffset.of(offset.indexOf(':') == 2 ? offset.charAt(0) + "0" + offset.substring(1) : offset)
                .getTotalSeconds();
        String fraction = requireNonNullElse(clock.group("fraction"), "") + "000";
        return 1000L * (time.toSecondOfDay() - ahead) + Integer.parseInt(fraction.substring(0, 3));
    }

    private static Optional<Time> on(String date, long clockMillis, boolean hasClock) {
        if (date.isBlank()) {
            return hasClock ? Optional.of(Time.certain(clockMillis, false, true)) : Optional.empty();
        }
        List<String> words = SEPARATOR
                .splitAsStream(COMPACT_DATE.matcher(date).replaceFirst("$1-$2-$3"))
                .filter(word -> !word.isEmpty() && named(word, DayOfWeek.values()) == 0)
                .toList();
        if (words.size() != 3) {
            return Optional.empty();
        }
        Optional<Order> shown = shownBy(words);
        Map<Order, Long> millis = new EnumMap<>(Order.class);
        for (Order order : Order.values()) {
            date(words, shown.orElse(order))
                    .ifPresent(day -> millis.put(order, day.toEpochDay() * DAY_MS + clockMillis));
        }
        return millis.isEmpty() ? Optional.empty() : Optional.of(new Time(millis, true, hasClock));
    }

    /** A year at the start, or a month's name, leaves no choice. */
    private static Optional<Order> shownBy(List<String> words) {
        if (named(words.get(0), Month.values()) > 0) {
            return Optional.of(Order.MONTH_FIRST);
        }
        if (words.get(0).length() == 4) {
            return Optional.of(Order.YEAR_FIRST);
        }
        return named(words.get(1), Month.values()) > 0 ? Optional.of(Order.DAY_FIRST) : Optional.empty();
    }

    private static Optional<LocalDate> date(List<String> words, Order order) {
        String year = words.get(order.letters.indexOf('y'));
        String month = words.get(order.letters.indexOf('m'));
        String day = words.get(order.letters.indexOf('d'));
        int monthNumber = isDigits(month, 1, 2) ? Integer.parseInt(month) : named(month, Month.values());
        if (!isDigits(year, 2, 4) || !isDigits(day, 1, 2) || monthNumber < 1 || monthNumber > 12) {
            return Optional.empty();
        }
        int yearNumber = Integer.parseInt(year);
        if (year.length() == 2) {
            yearNumber += yearNumber < PIVOT_YEAR ? 2000 : 1900;
        }
        LocalDate first = LocalDate.of(yearNumber, monthNumber, 1);
        int dayNumber = Integer.parseInt(day);
        return dayNumber >= 1 && dayNumber <= first.lengthOfMonth()
                ? Optional.of(first.withDayOfMonth(dayNumber))
                : Optional.empty();
    }

    private static boolean isDigits(String word, int length, int otherLength) {
        return (word.length() == length || word.length() == otherLength)
                && word.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** The number, from 1, of the English name that starts with this word; 0 if none does. */
    private static int named(String word, Enum<?>[] names) {
        for (int i = 0; i < names.length && word.length() >= SHORTEST_NAME; i++) {
            if (names[i].name().startsWith(word)) {
                return i + 1;
            }
        }
        return 0;
    }
}
