package io.zoneshift.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"", "12,5", "12d", "12f", "0x1p3", "Infinity", "NaN", "1 000", "1.2.3", "-", "e5"})
  void refusesWhatIsNotAPlainNumber(String text) {
    assertThat(Numbers.parse(text)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "' 12.50 ', 12.5, 2",
    "3.9438683652E7, 39438683.652, 3",
    "-.5, -0.5, 1",
    "+7, 7, 0",
    "1e-3, 0.001, 3"
  })
  void readsValueAndDecimals(String text, double value, int decimals) {
    assertThat(Numbers.parse(text)).isEqualTo(value);
    assertThat(Numbers.decimalsOf(text)).isEqualTo(decimals);
  }

  @ParameterizedTest
  @CsvSource({
    "39438683.652, 6, 39438683.652000",
    "0.99999996, 4, 1.0000",
    "-0.00001, 3, 0.000",
    "-2.05, 2, -2.05",
    "7.6, 0, 8",
    "33.1, 15, 33.100000000000000"
  })
  void writesFixedDecimals(double value, int decimals, String text) {
    assertThat(Numbers.fixed(value, decimals)).isEqualTo(text);
  }

  @Property(seed = "2")
  void fixedRoundsToTheNearest(
      @ForAll @DoubleRange(min = -2e8, max = 2e8) @Scale(9) double value,
      @ForAll @IntRange(max = 7) int decimals) {
    BigDecimal error =
        new BigDecimal(Numbers.fixed(value, decimals)).subtract(new BigDecimal(value));
    assertThat(error.abs().scaleByPowerOfTen(decimals).doubleValue()).isLessThan(0.500001);
    assertThat(Double.parseDouble(Numbers.plain(value))).isEqualTo(value);
  }

  @Property(seed = "3")
  void bytesAreReadAsTheJdkReadsThem(
      @ForAll @LongRange(min = -999_999_999_999_999_999L, max = 999_999_999_999_999_999L)
          long digits,
      @ForAll @IntRange(max = 18) int decimals) {
    String text = BigDecimal.valueOf(digits, decimals).toPlainString();
    byte[] line = ("7," + text + ",8").getBytes(US_ASCII);
    assertThat(Numbers.parsePlain(line, 2, line.length - 2, '.'))
        .isEqualTo(Double.parseDouble(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "1.2.3", "1,5", "+1", " 1", "1e3", "1-"})
  void bytesThatAreNotPlainAreLeftToTheFullParser(String text) {
    assertThat(Numbers.parsePlain(text.getBytes(US_ASCII), 0, text.length(), '.')).isNaN();
  }
}
