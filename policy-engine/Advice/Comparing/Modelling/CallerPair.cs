namespace DisEmulator.Policy;

/// <summary>A caller in one state: a real one, or a probe that stands for many, with the ways in which those may differ from it.</summary>
/// <param name="Home">The tenancy whose statements speak of it.</param>
/// <param name="Base">The caller, or the probe: in no group, and in the root.</param>
internal sealed record CallerModel(TenancyIndex Home, Principal Base)
{
    /// <summary>The probe in one group each. Any number of the guards may hold.</summary>
    public IReadOnlyList<(Formula Guard, Principal Probe)> InGroups { get; init; } = [];

    /// <summary>The probe in each compartment, of which exactly one guard holds; empty for a caller that lives in none.</summary>
    public IReadOnlyList<(Formula Guard, Principal Probe)> InPlaces { get; init; } = [];

    /// <summary>Further subjects that may stand for it.</summary>
    public IReadOnlyList<(Formula Guard, Key Subject)> Perhaps { get; init; } = [];
}

/// <summary>A caller in both states.</summary>
internal sealed record CallerPair(Pair<CallerModel> Model, TenancyPair Home)
{
    /// <summary>For a future caller, its kind and what is fixed of it; null for a real one.</summary>
    public Supposition? Future { get; init; }

    /// <summary>What holds of any such caller.</summary>
    public Formula Axioms { get; init; } = Formula.True;

    /// <summary>Adds to some values what an example must say, even where no condition asks.</summary>
    public Action<Valuation> Complete { get; init; } = _ => { };
}
