namespace DisEmulator.Policy;

/// <summary>The groups of a user, or the dynamic groups of a resource, in the forms that decisions read.</summary>
internal sealed class Memberships(string tenancyId, Key[] subjects, Group[] groups, bool isAdministrator = false)
{
    public static Memberships None { get; } = new("", [], []);

    /// <summary>The subjects that stand for the principal in its own tenancy's statements.</summary>
    public Key[] Subjects => subjects;

    /// <summary>Those that stand for it in another tenancy's admit statements.</summary>
    public Key[] GuestSubjects => field ??= [.. subjects.Select(subject => subject.Of(tenancyId)), .. subjects.Select(subject => subject.Of(null))];

    public string[] GroupIds => field ??= Array.ConvertAll(groups, group => group.Id);

    public string[] GroupNames => field ??= Array.ConvertAll(groups, group => group.Name);

    /// <summary>The names with their domains, for people to read.</summary>
    public IEnumerable<string> GroupLabels => groups.Select(group => group.Label);

    public TagSet GroupTags => field ??= new TagSet(groups.Select(group => group.DefinedTags));

    public bool IsAdministrator => isAdministrator;
}
