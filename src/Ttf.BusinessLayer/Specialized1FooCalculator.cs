namespace Ttf.BusinessLayer;

public class Specialized1FooCalculator : BaseFooCalculator
{
    public Specialized1FooCalculator()
    {
        Formula(FooCategory.R, (d, e, f) => (2 * d) + (d * e / 100));
    }
}
