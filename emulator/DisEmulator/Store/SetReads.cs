namespace DisEmulator.Store;

/// <summary>What was asked of one set. A lookup that found nothing counts too, since a later write may put something there.</summary>
internal sealed class SetReads
{
    public HashSet<string> Keys { get; } = [];

    public List<(DocumentOrder Order, Document Low, Document High)> Ranges { get; } = [];

    /// <summary>It was counted or scanned, so every change matters.</summary>
    public bool IsWhole { get; set; }

    public bool AnswerAlike(DocumentSet before, DocumentSet after) => ReferenceEquals(before, after) || (!IsWhole
        && Keys.All(key => ReferenceEquals(before.Find(key), after.Find(key)))
        && Ranges.TrueForAll(range => before.Between(range.Order, range.Low, range.High)
            .SequenceEqual(after.Between(range.Order, range.Low, range.High), ReferenceEqualityComparer.Instance)));
}
