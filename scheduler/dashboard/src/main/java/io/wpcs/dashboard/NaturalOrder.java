package io.wpcs.dashboard;

/** Orders ids as people count: ap-2 before ap-10. Of two runs of digits, the shorter comes first. */
final class NaturalOrder {
    private NaturalOrder() {}

    static int compare(String a, String b) {
        int common = Math.min(a.length(), b.length());
        int at = 0;
        while (at < common && a.charAt(at) == b.charAt(at)) {
            at++;
        }
        int digitsOfA = digitsFrom(a, at);
        int digitsOfB = digitsFrom(b, at);
        boolean inNumbers = (digitsOfA > 0 && digitsOfB > 0) || (at > 0 && isDigit(a.charAt(at - 1)));
        if (inNumbers && digitsOfA != digitsOfB) {
            return Integer.compare(digitsOfA, digitsOfB);
        }
        return at < common ? Character.compare(a.charAt(at), b.charAt(at)) : Integer.compare(a.length(), b.length());
    }

    private static int digitsFrom(String text, int start) {
        int end = start;
        while (end < text.length() && isDigit(text.charAt(end))) {
            end++;
        }
        return end - start;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
