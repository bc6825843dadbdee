using static Ttf.Rules.Tests.RuleText;

namespace Ttf.Rules.Tests;

internal sealed class ExpressionTests
{
    private const string Inputs = """
        input N: int = 5; input Twenty: int = 20; input Fifty: int = 50; input Big: int = 2147483647; input Half: decimal = 0.5
        input P: bool = true; input Q: bool = false; input Grade: text = "a"; input Day: date = 2026-03-01
        input State: enum[CA, "OR", "New York", "N"] = "OR"
        """;

    [TestCase("Twenty / Fifty", "0.4")]
    [TestCase("20000001 - 20000000", "1")]
    [TestCase("49649733057 + 1", "49649733058")]
    [TestCase("Big * Big * Big", "9903520300447984150353281023")]
    [TestCase("1 / 3", "0.3333333333333333333333333333")]
    [TestCase("1 + 2 * 3 - 4 / 2", "5")]
    [TestCase("10 - 3 - 2", "5")]
    [TestCase("100 / 10 / 5", "2")]
    [TestCase("-N", "-5")]
    [TestCase("3 - -N", "8")]
    [TestCase("0 * -Half", "0")]
    [TestCase("2N", "10")]
    [TestCase("100 / 2N", "10")]
    [TestCase("1.50 + 1", "2.5")]
    [TestCase("round(2.5)", "3")]
    [TestCase("round(-0.5)", "-1")]
    [TestCase("round(1.005, 2)", "1.01")]
    [TestCase("round(1250, -2)", "1300")]
    [TestCase("ROUND(Half, 40)", "0.5")]
    [TestCase("min(3, N, Half)", "0.5")]
    [TestCase("max(3, N, Half)", "5")]
    [TestCase("abs(-N)", "5")]
    [TestCase("floor(-Half)", "-1")]
    [TestCase("ceil(Half)", "1")]
    [TestCase("ceil(-Half)", "0")]
    [TestCase("Day - 2026-01-31", "29")]
    [TestCase("max(Day, 2026-03-11) - Day", "10")]
    [TestCase("(1 + # one;  2)", "3")]
    public void A_number_is_exact(string expression, string expected) => Assert.That(Value("decimal", expression), Is.EqualTo(expected));

    [TestCase("0.1 + 0.2 = 0.3", true)]
    [TestCase("N == 5.0 and N != 6 and N <= 5 and N >= 5", true)]
    [TestCase("N < 5 or N > 5", false)]
    [TestCase("Grade in [\"A\", \"B\"] and 2 > 1", true)]
    [TestCase("N in [1, 2 + 3]", true)]
    [TestCase("P and (Q)", false)]
    [TestCase("P AND NOT Q", true)]
    [TestCase("P || Q && Q", true)]
    [TestCase("!N = 4", true)]
    [TestCase("P = true", true)]
    [TestCase("Q && 1 / 0 > 1", false)]
    [TestCase("P || 1 / 0 > 1", true)]
    [TestCase("Grade = \"A\"", true)]
    [TestCase("Grade < \"B\"", true)]
    [TestCase("Day >= 2026-03-01 and Day < 2026-03-02", true)]
    [TestCase("State = \"or\"", true)]
    [TestCase("ca = State", false)]
    [TestCase("State in [CA, \"New York\", \"N\"]", false)]
    public void A_condition_holds_or_not(string expression, bool expected) => Assert.That(Value("bool", expression), Is.EqualTo(expected ? "true" : "false"));

    [Test]
    public void Text_takes_escapes_and_a_hash() => Assert.That(Value("text", """ "a \"b\" \\ # c" """), Is.EqualTo("""a "b" \ # c"""));

    [TestCase("decimal", "1 / 0", "'Result = 1 / 0' of provider base divides by zero")]
    [TestCase("decimal", "N / (Half - 0.5)", "divides by zero")]
    [TestCase("decimal", "Big * Big * Big * Big", "overflows")]
    [TestCase("decimal", "79228162514264337593543950335 + 1", "overflows")]
    [TestCase("decimal", "round(1, Half)", "fractional number of places")]
    [TestCase("int", "N / 2", "gives a fraction")]
    [TestCase("int", "Big + 1", "overflows")]
    [TestCase("bool", "1 / 0 > 1", "divides by zero")]
    public void Bad_arithmetic_names_the_rule(string type, string expression, string cause) =>
        Assert.That(Value(type, expression), Does.StartWith("arithmetic: The rule 'Result = ").And.Contain(cause));

    [TestCase("Order")]
    [TestCase("Notes")]
    [TestCase("Income")]
    [TestCase("Letters")]
    [TestCase("Größe")]
    [TestCase("価格")]
    [TestCase("Max")]
    [TestCase("Date")]
    public void A_name_may_look_like_a_keyword_or_use_any_letters(string name) =>
        Assert.That(Compile($"input {name}: int; output R: int; {name} > 0 => R = 2{name}").Ask($"{name}=4"), Is.EqualTo("8"));

    [TestCase("fr-FR")]
    [TestCase("tr-TR")]
    [TestCase("ar-SA")]
    public void The_culture_changes_nothing(string culture)
    {
        System.Globalization.CultureInfo.CurrentCulture = new(culture);
        var rules = Compile("INPUT Index: decimal; input Day: date; output PRICE: decimal; output Due: date; price = MIN(INDEX, 9) + 1.5; Due = Day");
        Assert.That(rules.Ask("index=-0.25&day=2026-01-31"), Is.EqualTo("1.25, 2026-01-31"));
    }

    private static string Value(string type, string expression) => Compile($"{Inputs}; output Result: {type}; Result = {expression}").Ask();
}
