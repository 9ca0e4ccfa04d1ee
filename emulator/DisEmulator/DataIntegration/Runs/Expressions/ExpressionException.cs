namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>An expression or a placeholder cannot be evaluated. It never counts as false.</summary>
internal sealed class ExpressionException(string message) : Exception(message);
