using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace DisEmulator.Contract;

/// <summary>
/// Checks requests against the contract. It is lenient about what it takes, but whatever it lets through
/// can be read back by a strictly typed SDK. Unknown members and parameters pass.
/// </summary>
internal static class RequestValidator
{
    public const int LargestPage = 1000;

    private static readonly BodyChecker _whole = new(demandsRequiredMembers: true);
    private static readonly BodyChecker _partial = new(demandsRequiredMembers: false);

    public static ContractViolation? CheckQuery(OperationContract operation, IQueryCollection query) =>
        query.Count == 0 && !operation.RequiresQuery
            ? null
            : operation.Query.Values
                .Select(parameter => CheckParameter(parameter, query[parameter.Name]))
                .FirstOrDefault(violation => violation is not null);

    /// <summary>Normalizes in place: nulls go, and numbers, booleans, enum values and times take their declared form.</summary>
    public static ContractViolation? CheckBody(OperationContract operation, JsonObject? body)
    {
        if (operation.Body is not { } model)
        {
            return null;
        }

        if (body is null)
        {
            // The TypeScript SDK sends no body for an empty object.
            return operation.BodyIsRequired && model.Required.Count > 0 ? ContractViolation.Missing("The request body", $"a JSON object ({model.Name})") : null;
        }

        return _whole.Check(body, model) ?? CheckEchoes(body, model.ConcreteFor(body), operation.Response?.ConcreteFor(body));
    }

    /// <summary>
    /// Checks and normalizes a stored object, such as one from an import archive. Required members are not demanded,
    /// because the service leaves them out of shallow references.
    /// </summary>
    public static ContractViolation? CheckModel(Model model, JsonObject value) => _partial.Check(value, model);

    // What is sent may be stored, and then it comes back with the type that the response's model gives it.
    private static ContractViolation? CheckEchoes(JsonObject body, Model request, Model? response)
    {
        return response is null ? null : _partial.CheckMembers(body, UncheckedType);

        ContractType? UncheckedType(string name) =>
            response.Members.GetValueOrDefault(name) is { } type && !type.IsSameAs(request.Members.GetValueOrDefault(name))
                ? type
                : null;
    }

    private static ContractViolation? CheckParameter(Parameter parameter, StringValues values)
    {
        var type = parameter.Type.Element ?? parameter.Type;
        if (parameter.IsRequired && StringValues.IsNullOrEmpty(values))
        {
            return ContractViolation.Missing(Subject(parameter), type.Expectation);
        }

        if (values.Count > 1 && parameter.Type.Kind != TypeKind.List)
        {
            return ContractViolation.Invalid(Subject(parameter), "sent once", $"{values.Count} times");
        }

        var isLimit = parameter.Name == "limit";
        foreach (var value in values.OfType<string>())
        {
            if (!(isLimit ? IsPageSize(value) : IsValid(value, parameter.Type)))
            {
                var expectation = isLimit ? $"an integer from 1 to {LargestPage}" : type.Expectation;
                return ContractViolation.Invalid(Subject(parameter), expectation, ContractViolation.Quote(value));
            }
        }

        return null;
    }

    private static bool IsValid(string text, ContractType type) => type.Kind switch
    {
        // Object Storage joins the values of a list with commas.
        TypeKind.List => text.Split(',').All(item => IsValid(item, type.Element!)),
        TypeKind.Int or TypeKind.Long when !text.TrimStart('-').All(char.IsAsciiDigit) => false,
        _ => Scalars.Parse(text, type) is not null,
    };

    private static bool IsPageSize(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var size) && size is >= 1 and <= LargestPage;

    private static string Subject(Parameter parameter) => $"The query parameter {parameter.Name}";
}
