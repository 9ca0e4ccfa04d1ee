namespace DisEmulator.Rows.Expressions.Syntax;

internal static class Nodes
{
    /// <summary>The nodes directly inside this one.</summary>
    public static IEnumerable<Node> Children(this Node node) => (node switch
    {
        UnaryNode unary => [unary.Operand],
        ChainNode chain => [chain.First, .. chain.Links.Select(link => link.Operand)],
        InNode test => [test.Value, .. test.Candidates],
        BetweenNode test => [test.Value, test.Low, test.High],
        LikeNode test => [test.Value, test.Pattern],
        CaseNode choice => [choice.Subject, .. choice.Branches.SelectMany(branch => (Node[])[branch.Test, branch.Result]), choice.Otherwise],
        CastNode cast => [cast.Value],
        IndexNode index => [index.Value, index.Index],
        LambdaNode lambda => [lambda.Body],
        CallNode call => [.. call.Arguments, call.Filter, .. call.Over?.Partition ?? [], .. call.WithinGroup.Concat(call.Over?.Order ?? []).Select(key => key.Value)],
        _ => (Node?[])[],
    }).OfType<Node>();
}
