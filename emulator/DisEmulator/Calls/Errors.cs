using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>The errors that OCI's services share.</summary>
internal static class Errors
{
    public static ServiceException InvalidParameter(string message) => new(400, "InvalidParameter", message);

    public static ServiceException MissingParameter(string name) => new(400, "MissingParameter", $"{name} is required.");

    public static ServiceException CannotParse(string message) => new(400, "CannotParseRequest", message);

    public static ServiceException LimitExceeded(string message) => new(400, "LimitExceeded", message);

    /// <summary>For a resource that the body names.</summary>
    public static ServiceException RelatedNotFound(string member, string value) =>
        new(400, "RelatedResourceNotAuthorizedOrNotFound", $"{member} names '{value}', which was not found or is not authorized.");

    public static ServiceException NotAuthenticated(string cause) =>
        new(401, "NotAuthenticated", "The required information to complete authentication was not provided or was incorrect.") { Cause = cause };

    /// <summary>The one answer to a refusal and to a missing resource.</summary>
    public static ServiceException NotFound(string? cause) =>
        new(404, "NotAuthorizedOrNotFound", "Authorization failed or requested resource not found.") { Cause = cause };

    /// <summary>The same where it is reported in a result, and may say what could not be reached.</summary>
    public static ServiceException Unreachable(string what) =>
        new(404, "NotAuthorizedOrNotFound", $"Authorization failed or requested resource not found: {what}.");

    /// <summary>For the emulator's own API, which unlike the cloud says what is missing.</summary>
    public static ServiceException Unknown(string message) => new(404, "NotFound", message);

    public static ServiceException NoSuch(string noun, string? key) => NotFound($"no {noun} '{key}' exists there");

    public static ServiceException MethodNotAllowed(string method) =>
        new(405, "MethodNotAllowed", $"This resource does not take {method}.");

    public static ServiceException Conflict(string message) => new(409, "Conflict", message);

    public static ServiceException IncorrectState(string message) => new(409, "IncorrectState", message);

    public static ServiceException NoEtagMatch() =>
        new(412, "NoEtagMatch", "The if-match header does not hold the resource's current etag.");

    public static ServiceException TooLarge(string message) => new(413, "RequestEntityTooLarge", message);

    public static ServiceException Internal(Exception failure) =>
        new(500, "InternalServerError", failure is IOException ? failure.Message : "The emulator failed; its log has the cause.")
        {
            Cause = failure is IOException ? failure.Message : failure.ToString(),
        };

    public static ServiceException NotImplemented(string message) => new(501, "MethodNotImplemented", message);
}
