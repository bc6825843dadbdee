using System.Globalization;

namespace Ttf.Rules.Tests;

/// <summary>Random expressions, each with its meaning in plain C# decimals beside it.</summary>
internal sealed class RandomTerms(Random random)
{
    public const string Inputs = "input I: int; input J: int; input M: decimal;";

    private static readonly decimal[] Constants =
        [0, 1, 2, 3, 10, 100, 1000, 0.1m, 0.01m, 0.034m, 12.50m, 1e9m, 1e18m, 0.000000000000000001m, 4294967296, long.MaxValue, 1e27m, decimal.MaxValue];

    private static readonly int[] Edges = [0, 1, -1, 100, int.MaxValue, int.MinValue];

    public (int I, int J, decimal M) Values() => (Int(), Int(), new decimal(random.Next(), random.Next(3), 0, random.Next(2) == 0, (byte)random.Next(12)));

    public (string Text, Func<(int I, int J, decimal M), decimal> Value) Number(int depth)
    {
        if (depth == 0)
        {
            var constant = Constants[random.Next(Constants.Length)];
            return random.Next(8) switch
            {
                < 2 => ("I", given => given.I),
                < 4 => ("J", given => given.J),
                4 => ("M", given => given.M),
                _ => (constant.ToString(CultureInfo.InvariantCulture), _ => constant),
            };
        }

        var (a, b) = (Number(random.Next(depth)), Number(random.Next(depth)));
        return random.Next(14) switch
        {
            < 2 => ($"({a.Text} + {b.Text})", given => a.Value(given) + b.Value(given)),
            < 4 => ($"({a.Text} - {b.Text})", given => a.Value(given) - b.Value(given)),
            < 7 => ($"({a.Text} * {b.Text})", given => a.Value(given) * b.Value(given)),
            7 => ($"({a.Text} / {b.Text})", given => a.Value(given) / b.Value(given)),
            < 10 => ($"({a.Text} / 100)", given => a.Value(given) / 100),
            10 => ($"(-{a.Text})", given => -a.Value(given)),
            11 => ($"max({a.Text}, {b.Text})", given => Math.Max(a.Value(given), b.Value(given))),
            12 => ($"round({a.Text}, 2)", given => Math.Round(a.Value(given), 2, MidpointRounding.AwayFromZero)),
            _ => ($"floor({a.Text})", given => Math.Floor(a.Value(given))),
        };
    }

    public (string Text, Func<(int I, int J, decimal M), bool> Holds) Condition(int depth)
    {
        if (depth == 0)
        {
            var (x, y) = (Number(random.Next(3)), Number(random.Next(3)));
            return random.Next(3) switch
            {
                0 => ($"({x.Text} < {y.Text})", given => x.Value(given) < y.Value(given)),
                1 => ($"({x.Text} >= {y.Text})", given => x.Value(given) >= y.Value(given)),
                _ => ($"({x.Text} in [0, {y.Text}])", given => x.Value(given) is var sought && (sought == 0 || sought == y.Value(given))),
            };
        }

        var (a, b) = (Condition(random.Next(depth)), Condition(random.Next(depth)));
        return random.Next(4) switch
        {
            0 => ($"({a.Text} and {b.Text})", given => a.Holds(given) && b.Holds(given)),
            1 => ($"({a.Text} or {b.Text})", given => a.Holds(given) || b.Holds(given)),
            2 => ($"({a.Text} = {b.Text})", given => a.Holds(given) == b.Holds(given)),
            _ => ($"(not {a.Text})", given => !a.Holds(given)),
        };
    }

    private int Int() => random.Next(3) switch
    {
        0 => Edges[random.Next(Edges.Length)],
        1 => random.Next(-1000, 1000),
        _ => (int)random.NextInt64(int.MinValue, int.MaxValue),
    };
}
