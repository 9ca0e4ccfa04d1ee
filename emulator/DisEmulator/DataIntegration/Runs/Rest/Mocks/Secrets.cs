using System.Text.RegularExpressions;
using DisEmulator.ObjectStorage;

namespace DisEmulator.DataIntegration.Runs.Rest.Mocks;

/// <summary>Masks what its name shows to be a secret, since a failed assertion prints a request into a build's log. All else stays as it was sent.</summary>
internal static partial class Secrets
{
    private const string Mask = "***";

    public static string MaskValue(string name, string value) => IsSecret(name) ? Mask : value;

    /// <summary>Without the user and password that may stand before the host.</summary>
    public static string MaskUrl(Uri url) => $"{url.Scheme}://{url.Authority}"
        + (PreauthenticatedUrl.Parse(url.AbsolutePath) is { } link ? $"/p/{Mask}{link.Path}" : url.AbsolutePath) + MaskPairs(url.Query);

    /// <summary>It is read as text and not parsed, so that a form, or JSON with a mistake, is masked too.</summary>
    public static string MaskBody(string body) => MaskPairs(JsonMember().Replace(body, member => MaskIn(member, $"\"{Mask}\"")));

    private static string MaskPairs(string text) => Pair().Replace(text, pair => MaskIn(pair, Mask));

    private static string MaskIn(Match found, string mask) => IsSecret(found.Groups["name"].Value) ? found.Value[..^found.Groups["value"].Length] + mask : found.Value;

    private static bool IsSecret(string name) => SecretName().IsMatch(name) && !HarmlessName().IsMatch(name);

    [GeneratedRegex(
        @"passw|passphrase|pwd|secret|token|credential|authorization|cookie|signature|wallet|(api|private|access|account|subscription|functions)[-_]?key|\Asig\z|auth\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    // These point to a secret, or only make a retry safe.
    [GeneratedRegex(@"(id|name|type|url|retry-token|tokens)\z", RegexOptions.IgnoreCase)]
    private static partial Regex HarmlessName();

    [GeneratedRegex("""
        "(?<name>[\w.-]{1,100})"\s*:\s*(?<value>"(?>[^"\\]+|\\.)*"|-?\d[\d.]*)
        """)]
    private static partial Regex JsonMember();

    [GeneratedRegex("""(?<![\w.-])(?<name>[\w.-]{1,100})=(?<value>[^&\s"\\?]+)""")]
    private static partial Regex Pair();
}
