using Microsoft.AspNetCore.Http;

namespace DisEmulator.WebConsole;

/// <summary>A call that a page asks to have made.</summary>
/// <param name="As">The principal's name.</param>
/// <param name="Operation">One that the console offers.</param>
internal sealed record AskedCall(string As, Operation Operation)
{
    public Dictionary<string, string> Path { get; init; } = [];

    public Dictionary<string, string> Query { get; init; } = [];

    public HeaderDictionary Headers { get; init; } = [];

    public JsonObject? Body { get; init; }

    public Stream Content { get; init; } = Stream.Null;

    /// <summary>Keeps a read out of the log, where those that a page makes to draw itself would bury the calls of programs.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>A user asked for this very call, so even a read counts as a program's would.</summary>
    public bool IsTried { get; init; }

    /// <summary>CreateEntityShape only reads a file or a table, and stores nothing.</summary>
    public bool IsRead => Operation.Route!.Method == "GET" || Operation.Name == "CreateEntityShape";
}
