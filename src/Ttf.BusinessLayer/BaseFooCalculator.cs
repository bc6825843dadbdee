namespace Ttf.BusinessLayer;

/// <summary>Foo's base rules. Any other combination of A, B and C has no answer.</summary>
public class BaseFooCalculator : FooRules, IFooCalculator
{
    public BaseFooCalculator()
    {
        Category(FooCategory.S, when: (a, b, c) => a && b && !c);
        Category(FooCategory.R, when: (a, b, c) => a && b && c);
        Category(FooCategory.T, when: (a, b, c) => !a && b && c);

        Formula(FooCategory.S, (d, e, f) => d + (d * e / 100));
        Formula(FooCategory.R, (d, e, f) => d + (d * (e - f) / 100));
        Formula(FooCategory.T, (d, e, f) => d - (d * f / 100));
    }
}
