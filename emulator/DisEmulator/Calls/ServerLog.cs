using System.Globalization;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>The server's log. Each entry is one line, with control characters spelt out, whatever text a user sent.</summary>
internal sealed class ServerLog(TextWriter output, bool isQuiet)
{
    private Lock _lock = new();

    /// <summary>Whether there is a line for each call, so that nobody builds one in vain.</summary>
    public bool ShowsCalls { get; } = !isQuiet && output != TextWriter.Null;

    /// <summary>The same log for warnings and failures alone.</summary>
    public ServerLog WithoutCalls() => new(output, isQuiet: true) { _lock = _lock };

    /// <summary>Something that happened in the course of a call or a run.</summary>
    public void Note(string text)
    {
        if (ShowsCalls)
        {
            Write(text);
        }
    }

    public void Warning(string text) => Write($"warning: {text}");

    public void Failure(string what, Exception cause) => Write($"error: {what}: {cause}");

    /// <summary>A decision about what the service does for a caller.</summary>
    public void Decision(DecisionRecord record, bool isLetThrough, StoreState names)
    {
        if (ShowsCalls)
        {
            Write($"  > {record.Operation?.Name} as {record.PrincipalName}: {(record.IsAllowed ? "allowed" : Refusal(record, isLetThrough, names))}");
        }
    }

    /// <param name="status">Of the answer.</param>
    /// <param name="what">The operation, or the method and path where none matched.</param>
    /// <param name="record">The gate's decision.</param>
    /// <param name="error">The answer, if it is an error.</param>
    /// <param name="names">Where a refusal finds the names of workspaces and the like.</param>
    public void Call(int status, string what, DecisionRecord? record, ServiceException? error, StoreState? names = null)
    {
        if (!ShowsCalls && status != 500)
        {
            return;
        }

        var why = record is { IsAllowed: false, Request: not null } ? Refusal(record, error is not { Status: 404 or 409, Cause: null }, names)
            : error is null ? null
            : $"{error.Code}: {error.Cause ?? error.Message}";
        var who = record?.Caller is null ? "" : $" as {record.PrincipalName}";
        Write(string.Create(CultureInfo.InvariantCulture, $"{status} {what}{who}{(why is null ? "" : $": {why}")}"));
    }

    private static string Refusal(DecisionRecord record, bool isLetThrough, StoreState? names) =>
        $"{(isLetThrough ? "refused, but let through by audit mode" : "refused")}. {record.Summary(names)}";

    private void Write(string text)
    {
        var line = string.Create(CultureInfo.InvariantCulture, $"{TimeProvider.System.GetLocalNow():HH:mm:ss} {PlainText.Escape(text)}");
        lock (_lock)
        {
            try
            {
                output.WriteLine(line);
            }
            catch (Exception e) when (e is IOException or ObjectDisposedException)
            {
                // A log that nobody reads any more is no reason to fail a call.
            }
        }
    }
}
