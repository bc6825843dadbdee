using Ttf.Rules.Model;
using Ttf.Rules.Running;
using Ttf.Rules.Values;

namespace Ttf.BusinessLayer.Serving;

/// <summary>Foo's inputs and outputs as the engine sees them, and where each stands on a worksheet.</summary>
internal static class FooContract
{
    public const string Name = "foo";
    public const string Description = "The built-in calculation: three flags select a category, whose formula gives a number.";
    public const int A = 0, B = 1, C = 2, D = 3, E = 4, F = 5, X = 6, Y = 7;

    [ThreadStatic]
    private static Worksheet? _sheet;

    public static IReadOnlyList<Statement> Declarations { get; } =
    [
        Flag("A"), Flag("B"), Flag("C"),
        new Declaration(Place.Start, Role.Input, "D", DataType.Int, Description: "The amount that each formula starts from."),
        new Declaration(Place.Start, Role.Input, "E", DataType.Int, Description: "In base, a percentage that S and R add."),
        new Declaration(Place.Start, Role.Input, "F", DataType.Int, Description: "In base, a percentage that R and T take off."),
        new Declaration(
            Place.Start,
            Role.Output,
            "X",
            DataType.Enum(Enum.GetNames<FooCategory>()),
            Description: "The category that A, B and C select."),
        new Declaration(Place.Start, Role.Output, "Y", DataType.Decimal, Description: "The result of that category's formula."),
        new Example(
            Place.Start,
            [Set("A", Of(true)), Set("B", Of(true)), Set("C", Of(false)), Set("D", Of(123)), Set("E", Of(456)), Set("F", Of(789))],
            [Set("Y", Of(683.88m))]),
    ];

    public static FooResult Calculate(RuleProvider provider, FooInput input)
    {
        var sheet = _sheet ??= new Worksheet(Ttf.Rules.Limits.Declarations);
        var values = sheet.Values;
        (values[A].Whole, values[B].Whole, values[C].Whole) = (input.A ? 1 : 0, input.B ? 1 : 0, input.C ? 1 : 0);
        (values[D].Whole, values[E].Whole, values[F].Whole) = (input.D, input.E, input.F);
        return provider.Evaluate(sheet) is { } failure
            ? new FooResult(failure)
            : new FooResult((FooCategory)values[X].Whole, values[Y].Number);
    }

    public static FooInput InputOn(Worksheet sheet)
    {
        var values = sheet.Values;
        return new(values[A].Whole != 0, values[B].Whole != 0, values[C].Whole != 0, values[D].Whole, values[E].Whole, values[F].Whole);
    }

    // False by default, because an HTML form leaves out an unticked box.
    private static Declaration Flag(string name) =>
        new(Place.Start, Role.Input, name, DataType.Bool, Of(false), "One of the three flags that select X.");

    private static Setting Set(string name, Constant value) => new(new Name(Place.Start, name), [value], IsList: false);

    private static Constant Of(bool truth) => new(Place.Start, DataType.Bool, Value.Of(truth));

    private static Constant Of(decimal number) => new(Place.Start, DataType.Decimal, Value.Of(number));
}
