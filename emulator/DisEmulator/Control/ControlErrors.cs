using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Control;

/// <summary>The control API's own errors. Unlike the cloud's, they say what is wrong.</summary>
internal static class ControlErrors
{
    public static ServiceException NotAuthenticated(string message) => new(401, "NotAuthenticated", message);

    public static ServiceException Forbidden(string message) => new(403, "Forbidden", message);

    public static ServiceException Of(Exception failure) => failure switch
    {
        ServiceException error => error,
        ScenarioException or EmulatorException => Errors.InvalidParameter(failure.Message),
        BadHttpRequestException => Errors.CannotParse(failure.Message),
        _ => Errors.Internal(failure),
    };
}
