namespace DisEmulator.Calls;

/// <summary>Oracle's Terraform provider. Two answers are fitted to it, and neither changes a decision: the poll after a delete, and an archived object.</summary>
internal static class TerraformProvider
{
    /// <summary>Users can change the provider's name in its user agent, but not this part.</summary>
    public static bool Made(Call call) => call.Header("user-agent")?.Contains("; terraform/", StringComparison.Ordinal) == true;
}
