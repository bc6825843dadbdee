using Ttf.Rules;
using Ttf.Rules.Running;

namespace Ttf.BusinessLayer.Serving;

/// <summary>Lets a class that implements <see cref="IFooCalculator"/> directly answer batches, comparisons and explanations.</summary>
internal sealed class DirectProvider(string name, IFooCalculator calculator) : Provider(name)
{
    /// <summary>Calls a calculator, whose plain C# may throw where a rule would fail with <c>arithmetic</c>.</summary>
    public static FooResult Call(string name, IFooCalculator calculator, FooInput input)
    {
        try
        {
            return calculator.Calculate(input);
        }
        catch (ArithmeticException exception)
        {
            var fault = exception is DivideByZeroException ? "divides by zero" : "overflows";
            return new FooResult(new Failure(FailureCodes.Arithmetic, $"The provider {name} {fault} for these inputs."));
        }
    }

    public override Failure? Evaluate(Worksheet sheet)
    {
        var result = Call(Name, calculator, FooContract.InputOn(sheet));
        (sheet.Values[FooContract.X].Whole, sheet.Values[FooContract.Y].Number) = ((int)result.X, result.Y);
        return result.Failure;
    }
}
