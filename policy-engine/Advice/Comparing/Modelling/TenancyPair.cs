namespace DisEmulator.Policy;

/// <summary>Something in the old state and in the new. A state that lacks it has null.</summary>
internal readonly record struct Pair<T>(T? Before, T? After)
    where T : class
{
    public T Either => After ?? Before!;

    public IEnumerable<T> Both => new[] { After, Before }.OfType<T>();

    public Pair<TResult> Select<TResult>(Func<T, TResult?> select)
        where TResult : class => new(Before is null ? null : select(Before), After is null ? null : select(After));
}

/// <summary>A tenancy in both states.</summary>
/// <param name="Index">With the groups that its statements name and that do not exist yet.</param>
/// <param name="Real">As it was given; null in both states for a tenancy that only statements name.</param>
/// <param name="Facts">What names it in a supposition.</param>
internal sealed record TenancyPair(Pair<TenancyIndex> Index, Pair<TenancyIndex> Real, IReadOnlyList<(string Key, string Value)> Facts)
{
    public bool IsOutside => Real == default;

    /// <summary>The OCID of the tenancy that stands for all that no statement names.</summary>
    public Slot? OpenId { get; init; }

    public PlacePair Root { get; set; } = null!;
}

/// <summary>A compartment in both states. A state that lacks it is taken as if someone had made it.</summary>
internal sealed class PlacePair(TenancyPair tenancy, PlacePair? parent, Pair<CompartmentNode> node, bool existsInBoth)
{
    public TenancyPair Tenancy => tenancy;

    public PlacePair? Parent => parent;

    public Pair<CompartmentNode> Node => node;

    public List<PlacePair> Children { get; } = [];

    /// <summary>Whether a command can name it by its path in either state.</summary>
    public bool ExistsInBoth => existsInBoth;

    /// <summary>Whether neither state has it.</summary>
    public bool IsSupposed { get; init; }

    /// <summary>For the one that stands for all that may be made below its parent, the slot of its OCID.</summary>
    public Slot? OpenId { get; init; }

    public IEnumerable<PlacePair> Tree => Children.SelectMany(child => child.Tree).Prepend(this);
}
