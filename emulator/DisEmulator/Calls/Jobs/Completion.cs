namespace DisEmulator.Calls.Jobs;

/// <summary>The last step of long work.</summary>
/// <param name="Commit">
/// Stores the result in one transaction, or changes nothing and returns false if what the work relied on no longer holds. It runs only
/// while the order stands, and again if the disk refuses the commit.
/// </param>
/// <param name="Release">Lets go of files that the result needed, once it is committed or given up.</param>
internal sealed record Completion(Func<Work, bool> Commit, Action? Release = null);
