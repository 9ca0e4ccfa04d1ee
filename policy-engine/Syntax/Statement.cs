namespace DisEmulator.Policy;

/// <summary>A name or keyword as written, without its quotes. The span includes them.</summary>
internal readonly record struct Word(string Text, TextSpan Span)
{
    public bool Is(string other) => string.Equals(Text, other, StringComparison.OrdinalIgnoreCase);
}

internal abstract record Statement;

internal enum AliasKind { Tenancy, Group, DynamicGroup, Compartment }

/// <summary><c>define KIND ALIAS as OCID</c>.</summary>
internal sealed record DefineStatement(AliasKind Kind, Word Alias, Word Id) : Statement;

/// <summary>Whose request a statement is about: one inside the tenancy, one that leaves it, or one that enters it.</summary>
internal enum StatementKind { Allow, Endorse, Admit }

/// <summary>
/// A statement that grants or denies. A plain <c>deny</c> has the kind <see cref="StatementKind.Allow"/>. <c>Origin</c> is the
/// <c>of tenancy</c> of an admit.
/// </summary>
internal sealed record AccessStatement(
    StatementKind Kind, bool IsDeny, TextSpan KeywordSpan, Subject Subject, Location? Origin, Grant Grant, Location Location, Condition? Condition)
    : Statement;

internal enum SubjectKind { AnyUser, AnyGroup, Group, DynamicGroup, Service, Resource }

/// <summary>Who a statement is for. The two members of a <c>resource</c> subject are its type and its name.</summary>
internal sealed record Subject(SubjectKind Kind, IReadOnlyList<SubjectMember> Members, TextSpan Span);

internal sealed record SubjectMember(Word? Domain, Word Name, bool IsId, TextSpan Span)
{
    public bool IsInDefaultDomain => Domain?.Is("Default") ?? true;
}

/// <summary>What a statement gives or takes.</summary>
internal abstract record Grant(TextSpan Span);

internal sealed record VerbGrant(Verb Verb, TextSpan VerbSpan, Word ResourceType) : Grant(VerbSpan.Through(ResourceType.Span));

internal sealed record PermissionGrant(IReadOnlyList<Word> Permissions, TextSpan Span) : Grant(Span);

/// <summary><c>associate TYPE in PLACE with OTHER</c>. The statement's own location is that of the other type.</summary>
internal sealed record AssociateGrant(Word ResourceType, Location Location, Word OtherType, TextSpan Span) : Grant(Span);

internal enum LocationKind { Tenancy, AnyTenancy, CompartmentPath, CompartmentId }

/// <summary>A place. <c>Path</c> holds the names, or the one OCID; <c>TenancyAlias</c> is set when it lies in another tenancy.</summary>
internal sealed record Location(LocationKind Kind, IReadOnlyList<Word> Path, Word? TenancyAlias, TextSpan Span)
{
    public string PathText => string.Join(':', Path.Select(name => name.Text));

    public TextSpan PathSpan => Path.Count == 0 ? Span : Path[0].Span.Through(Path[^1].Span);
}
