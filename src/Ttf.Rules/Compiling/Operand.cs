using System.Linq.Expressions;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ttf.Rules.Compiling;

/// <summary>
/// The code for one term. A number built from ints and constants is kept as a whole count of 10^-<see cref="Scale"/>
/// for as long as <see cref="Bound"/>, its largest possible size, proves that a decimal would hold it exactly.
/// That is several times faster than <see cref="decimal"/>, and gives the same value because neither rounds there.
/// </summary>
internal readonly record struct Operand(Expression Code, int Scale = 0, BigInteger? Bound = null)
{
    private const int MostScale = 18;

    private static readonly BigInteger MostUnits = new(decimal.MaxValue);

    /// <summary>The code as a decimal, if it is a number.</summary>
    public Expression Plain => this switch
    {
        { Code: ConstantExpression { Value: long units } } => Expression.Constant(ToDecimal(units, Scale)),
        { Bound: not null } => Expression.Call(
            ((Func<Int128, int, decimal>)ToDecimal).Method, Expression.Convert(Code, typeof(Int128)), Expression.Constant(Scale)),
        _ => Code,
    };

    public static Operand OfInt(Expression code) => new(Expression.Convert(code, typeof(long)), 0, 1L << 31);

    public static Operand Of(decimal number) =>
        number.Scale <= MostScale
            && Math.Abs(number) <= long.MaxValue / PowerOfTen(number.Scale)
            && (long)(number * PowerOfTen(number.Scale)) is var units
            ? new(Expression.Constant(units), number.Scale, Math.Abs(units))
            : new(Expression.Constant(number));

    /// <summary>Adds, subtracts or compares both as counts of the same unit.</summary>
    public static Operand? Aligned(ExpressionType operation, Operand a, Operand b) =>
        a.Rescale(Math.Max(a.Scale, b.Scale)) is { } left && b.Rescale(left.Scale) is { } right
            ? IfItFits(operation, left, right, left.Scale, left.Bound + right.Bound)
            : null;

    public static Operand? Product(Operand a, Operand b) => IfItFits(ExpressionType.Multiply, a, b, a.Scale + b.Scale, a.Bound * b.Bound);

    /// <summary>Dividing by 10, 100 and so on only moves the point.</summary>
    public static Operand? Quotient(Operand a, Operand b) =>
        a.Bound is not null && b is { Scale: 0, Code: ConstantExpression { Value: long divisor and > 0 } }
            && (int)Math.Log10(divisor) is var places && PowerOfTen(places) == divisor && a.Scale + places <= MostScale
            ? a with { Scale = a.Scale + places }
            : null;

    private static Operand? IfItFits(ExpressionType operation, Operand a, Operand b, int scale, BigInteger? bound)
    {
        if (!(scale <= MostScale && bound <= MostUnits))
        {
            return null;
        }

        var width = bound <= long.MaxValue && a.Code.Type == typeof(long) && b.Code.Type == typeof(long) ? typeof(long) : typeof(Int128);
        var code = Expression.MakeBinary(operation, Expression.Convert(a.Code, width), Expression.Convert(b.Code, width));
        return code.Type == typeof(bool) ? new(code) : new(code, scale, bound);
    }

    private static long PowerOfTen(int exponent) => exponent == 0 ? 1 : 10 * PowerOfTen(exponent - 1);

    // The sign is spread into a mask, which saves a branch that mixed inputs would often mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal ToDecimal(Int128 units, int scale)
    {
        var sign = units >> 127;
        var size = (units ^ sign) - sign;
        return new decimal((int)size, (int)(size >> 32), (int)(size >> 64), (int)sign != 0, (byte)scale);
    }

    private Operand? Rescale(int scale) =>
        Bound is null ? null
        : scale == Scale ? this
        : Product(this, Of(PowerOfTen(scale - Scale))) is { } product ? product with { Scale = scale }
        : null;
}
