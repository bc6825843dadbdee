namespace Ttf.BusinessLayer;

public class Specialized2FooCalculator : BaseFooCalculator
{
    public Specialized2FooCalculator()
    {
        Category(FooCategory.T, when: (a, b, c) => a && b && !c);
        Category(FooCategory.S, when: (a, b, c) => a && !b && c);

        Formula(FooCategory.S, (d, e, f) => f + d + (d * e / 100));
    }
}
