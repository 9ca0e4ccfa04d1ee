namespace DisEmulator.Calls.Jobs;

/// <summary>Does one type of long work.</summary>
internal interface ILongWorker
{
    Patience Patience { get; }

    /// <summary>Takes what it needs from one state and does the slow part, away from the store's writer. It changes nothing stored.</summary>
    /// <param name="work">Reads that state.</param>
    /// <param name="order">The payload of the order.</param>
    /// <param name="attempt">From 1. It rises each time that a completion finds its premises gone.</param>
    /// <param name="withdrawn">Cancelled when the order is gone or the emulator stops.</param>
    Task<Completion> WorkAsync(Work work, JsonObject order, int attempt, CancellationToken withdrawn);
}
