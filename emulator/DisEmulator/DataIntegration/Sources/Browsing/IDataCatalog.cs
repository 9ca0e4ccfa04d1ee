using DisEmulator.DataIntegration.Sources.Shapes;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>What one connection shows to one call. A method throws a <see cref="ServiceException"/> for what is missing or refused.</summary>
internal interface IDataCatalog
{
    /// <param name="container">ListSchemas' <c>schemaResourceName</c>.</param>
    IEnumerable<Entry> Schemas(string container);

    Entry Schema(string name);

    IEnumerable<Entry> Entities(string schema);

    /// <summary>With its columns, if they are known without a data format.</summary>
    (Entry Entry, Layout? Layout) Entity(string schema, string name);

    /// <param name="schema">Its name.</param>
    /// <param name="name">The entity's.</param>
    /// <param name="details">The body of CreateEntityShape.</param>
    Layout LayoutOf(string schema, string name, JsonObject details);
}
