namespace DisEmulator;

/// <summary>Says what a REST task's calls to another service answer. In each pattern, <c>*</c> stands for any text.</summary>
public sealed class RestMock
{
    /// <summary>Such as "POST". Null matches every method.</summary>
    public string? Method { get; init; }

    /// <summary>A pattern such as "dataflow.*.oci.oraclecloud.com", perhaps with a port.</summary>
    public required string Host { get; init; }

    /// <summary>A pattern such as "/20200129/runs/*", without a query. Null matches every path.</summary>
    public string? Path { get; init; }

    /// <summary>Parameters that the call must have, each with a pattern for its value.</summary>
    public IReadOnlyDictionary<string, string>? Query { get; init; }

    /// <summary>Headers that the call must have, each with a pattern for its value.</summary>
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    /// <summary>Given in turn. The last one answers every later call.</summary>
    public required IReadOnlyList<MockReply> Replies { get; init; }
}
