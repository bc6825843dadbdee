using static Ttf.Rules.Tests.RuleText;

namespace Ttf.Rules.Tests;

internal sealed class RuleOrderTests
{
    private const string Head = "input N: int = 1; output R: decimal;";

    [TestCase("N > 0 => R = 1; N > 0 => R = 2", "1", TestName = "The first rule that holds gives the value")]
    [TestCase("N > 5 => R = 1; [other] => R = 2", "2", TestName = "Other always applies")]
    [TestCase("R += 1; N > 5 => R += 10; [other] => R += 100", "101", TestName = "Every adding rule that holds counts")]
    [TestCase("N > 5 => R += 10", "0", TestName = "A sum starts from zero")]
    [TestCase("R = L + 1; L = N * 2; let L: int", "3", TestName = "The order of targets does not matter")]
    [TestCase("let L: int; L = 1 / 0; N > 5 => R = L; R = 7", "7", TestName = "A let that nothing reaches cannot fail")]
    [TestCase("N > 0 => R = [error \"Too big.\"]; R = 1", "refused: Too big.", TestName = "A refusal gives its message")]
    [TestCase("N > 5 => R = 1", "no-rule: No rule gives R", TestName = "No rule names the output")]
    [TestCase("let L: int; N > 5 => L = 1; R = L", "no-rule: No rule gives L, which R needs,", TestName = "No rule for a let names both")]
    [TestCase("N > 5 => R = 1; [other] => [error]; R = 2", "no-rule", TestName = "Other error ends the rules of its target")]
    [TestCase("output S: int; S = [error \"second\"]; R = [error \"first\"]", "refused: first", TestName = "The first output's failure is the answer")]
    [TestCase("output S: int; S += 2147483647; S += N; R = 1", "arithmetic", TestName = "A sum of ints cannot wrap")]
    [TestCase("output L: list; L += \"a\"; N > 5 => L += \"b\"; L += \"c\"; R = count(L)", "2, a | c", TestName = "A list collects in order")]
    public void Base(string rules, string expected) => Assert.That(Compile(Head + rules).Ask(), char.IsDigit(expected[0]) ? Is.EqualTo(expected) : Does.StartWith(expected));

    [TestCase("R = 1", "N > 0 => R = 2", "2", TestName = "A child's rule comes first")]
    [TestCase("R = 1", "N > 5 => R = 2", "1", TestName = "A child falls back on its parent")]
    [TestCase("let Rate: int; Rate = 10; R = N * Rate", "Rate = 20", "20", TestName = "A parent's formula uses the child's value")]
    [TestCase("a: R += 1; b: R += 10", "A: R += 2", "12", TestName = "A named rule replaces its namesake")]
    [TestCase("a: R += 1; b: R += 10", "drop a", "10", TestName = "Drop removes a named rule")]
    [TestCase("a: R += 1", "drop a", "0", TestName = "A sum with all rules dropped is zero")]
    [TestCase("R = 1; a: R = 2", "a: R = 3", "3", TestName = "A replacement takes its own place")]
    [TestCase("R = 1", "let Own: int; Own = 4; R = Own", "4", TestName = "A child declares its own let")]
    public void Child(string parent, string child, string expected)
    {
        var (alone, both) = (Compile(Head + parent), Compile(Head + parent, $"child::{child}"));
        Assert.That((both.Ask("provider=child"), both.Ask()), Is.EqualTo((expected, alone.Ask())));
    }

    [Test]
    public void Other_error_in_a_child_hides_its_parent() =>
        Assert.That(Compile(Head + "R = 1", "child::N > 5 => R = 2; [other] => [error]").Ask("provider=child"), Does.StartWith("no-rule"));

    [Test]
    public void Lists_grow_from_base_down() =>
        Assert.That(Compile("output L: list; L += \"base\"", "z-mid::L += \"mid\"", "a::extends Z-MID; L += \"leaf\"").Ask("provider=A"), Is.EqualTo("base | mid | leaf"));

    [Test]
    public void Steps_come_in_the_order_of_their_effect_and_each_value_once()
    {
        var rules = Compile(Head + "let L: int; R += L; R += L * 2; L = 3", "child::bonus: N > 0 => R += 1");
        var sheet = rules.NewWorksheet(explained: true);
        rules.Ask("provider=child", sheet);
        Assert.That(
            sheet.Steps!.Select(step => $"{step.Rule.Provider} | {step.Rule.Text} | {step.Rule.ValueType.ToText(step.Value!.Value)}"),
            Is.EqualTo(["base | L = 3 | 3", "base | R += L | 3", "base | R += L * 2 | 6", "child | bonus: N > 0 => R += 1 | 1"]));
    }

    [Test]
    public void A_failure_leaves_nothing_on_a_reused_worksheet()
    {
        var rules = Compile(Head + "output L: list; L += \"a\"; R += count(L); R += 1 / N");
        var sheet = rules.NewWorksheet();
        Assert.That(rules.Ask("n=0", sheet), Does.StartWith("arithmetic"));
        Assert.That(rules.Ask("n=2", sheet), Is.EqualTo("1.5, a"));
    }

    [Test]
    public void First_requests_at_once_answer_as_they_would_in_turn()
    {
        var rules = Compile(Head + "let L: decimal; L = 64 / N; R = L + N");
        var atOnce = Enumerable.Range(0, 64).AsParallel().AsOrdered().WithDegreeOfParallelism(64).Select(n => rules.Ask($"n={n}")).ToArray();
        Assert.That(atOnce, Is.EqualTo(Enumerable.Range(0, 64).Select(n => rules.Ask($"n={n}"))));
    }
}
