namespace DisEmulator.Store;

internal enum ChangeKind
{
    Added,
    Replaced,
    Removed,
}

internal readonly record struct Change(Document Document, ChangeKind Kind);
