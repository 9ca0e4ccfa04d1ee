namespace DisEmulator.Store;

/// <summary>The one state and the one time that a read sees.</summary>
internal readonly record struct Moment(StoreState State, DateTimeOffset Now);
