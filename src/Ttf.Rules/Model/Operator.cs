namespace Ttf.Rules.Model;

internal enum Operator
{
    Or, And, Not,
    Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, In,
    Add, Subtract, Multiply, Divide, Negate,
    Min, Max, Abs, Floor, Ceil, Count, Round,

    /// <summary>An enum value as the same-named member of another enum. Never written: checking adds it.</summary>
    Convert,
}

/// <summary>How tightly an operator binds, from loosest to tightest.</summary>
internal enum Binding { Or, And, Not, Comparison, Sum, Product, Sign, Call }

internal static class Operators
{
    extension(Operator op)
    {
        public string Symbol => op switch
        {
            Operator.Or => "||",
            Operator.And => "&&",
            Operator.Not => "!",
            Operator.Equal => "=",
            Operator.NotEqual => "!=",
            Operator.Less => "<",
            Operator.LessOrEqual => "<=",
            Operator.Greater => ">",
            Operator.GreaterOrEqual => ">=",
            Operator.Add => "+",
            Operator.Subtract or Operator.Negate => "-",
            Operator.Multiply => "*",
            Operator.Divide => "/",
            _ => op.ToString().ToLowerInvariant(),
        };

        public Binding Binding => op switch
        {
            Operator.Or => Binding.Or,
            Operator.And => Binding.And,
            Operator.Not => Binding.Not,
            <= Operator.In => Binding.Comparison,
            Operator.Add or Operator.Subtract => Binding.Sum,
            Operator.Multiply or Operator.Divide => Binding.Product,
            Operator.Negate => Binding.Sign,
            _ => Binding.Call,
        };
    }
}
