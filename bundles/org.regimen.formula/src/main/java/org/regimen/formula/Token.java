package org.regimen.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.regimen.data.InputException;

/** A lexical token of an expression, with its position in the text. */
record Token(Kind kind, String value, int from, int to) {
  private static final Pattern WORD =
      Pattern.compile(
          "(?<NUMBER>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+)"
              + "|(?<NAME>[\\p{L}._][\\p{L}\\p{M}\\p{N}._]*+)"
              + "|(?<QUOTED>`[^`]++`)"
              + "|(?<TEXT>\"[^\"]*+\"|'[^']*+')"
              + "|(?<SYMBOL>%in%|%%|[<>=!]=|[-+*/^:<>&|!(),=~])");

  enum Kind {
    NUMBER,
    NAME,
    QUOTED,
    TEXT,
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && value.equals(symbol);
  }

  static List<Token> split(SourceText source) {
    String text = source.text();
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = WORD.matcher(text);
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
        at++;
      } else if (matcher.region(at, text.length()).lookingAt()) {
        tokens.add(of(matcher));
        at = matcher.end();
      } else {
        throw unreadable(source, at);
      }
    }
    tokens.add(new Token(Kind.END, "", at, at));
    return tokens;
  }

  private static Token of(Matcher match) {
    Kind kind =
        Stream.of(Kind.values())
            .filter(k -> match.group(k.name()) != null)
            .findFirst()
            .orElseThrow();
    int quote = kind == Kind.QUOTED || kind == Kind.TEXT ? 1 : 0;
    String value = match.group().substring(quote, match.group().length() - quote);
    return new Token(kind, value, match.start(), match.end());
  }

  private static InputException unreadable(SourceText source, int at) {
    String character = Character.toString(source.text().codePointAt(at));
    if ("\"'`".contains(character)) {
      return source.faultAt(at, "A quote is not closed", "Close it with " + character + ".");
    }
    return source.faultAt(
        at,
        "The character '" + character + "' has no meaning",
        "Put backticks around a column name that holds it.");
  }
}
