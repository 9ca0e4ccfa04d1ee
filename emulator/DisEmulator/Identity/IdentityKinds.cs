namespace DisEmulator.Identity;

/// <summary>The kinds of Identity's documents. All are in the global scope, under their OCID and with their compartment as parent.</summary>
internal static class IdentityKinds
{
    /// <summary>It is the root compartment too, and has no parent.</summary>
    public const string Tenancy = "tenancy";

    public const string Compartment = "compartment";
    public const string User = "user";
    public const string Group = "group";

    /// <summary>Its name is its user's OCID and its identifier its group's, so that both are indexed.</summary>
    public const string Membership = "membership";

    /// <summary>Its key is the <c>keyId</c> of signatures, and its parent the user.</summary>
    public const string ApiKey = "apiKey";

    /// <summary>See <see cref="Domains"/>. The type of a user, a group or a dynamic group is its domain's name, and empty in the default one.</summary>
    public const string Domain = "domain";

    /// <summary>A function, an instance or another resource of a scenario that makes calls. Its type is the resource's.</summary>
    public const string CallingResource = "callingResource";

    public const string DynamicGroup = "dynamicGroup";
    public const string NetworkSource = "networkSource";
    public const string Policy = "policy";
}
