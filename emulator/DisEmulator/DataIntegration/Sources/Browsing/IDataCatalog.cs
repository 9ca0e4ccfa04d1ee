using DisEmulator.DataIntegration.Sources.Shapes;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>What one connection shows to one call. A method throws a <see cref="ServiceException"/> for what is missing or refused.</summary>
internal interface IDataCatalog
{
    /// <param name="container">ListSchemas' <c>schemaResourceName</c>.</param>
    IEnumerable<Entry> Schemas(string container);

    Entry Schema(string name);

    /// <summary>Those whose names have the prefix, all of one type, and ascending in an order of time or else by name.</summary>
    IReadOnlyList<Entry> Entities(string schema, string prefix, DocumentOrder? byTime);

    /// <summary>With its columns, if they are known without a data format.</summary>
    (Entry Entry, Layout? Layout) Entity(string schema, string name);

    /// <param name="schema">Its name.</param>
    /// <param name="name">The entity's.</param>
    /// <param name="details">The body of CreateEntityShape.</param>
    Layout LayoutOf(string schema, string name, JsonObject details);
}
