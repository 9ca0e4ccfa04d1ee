using DisEmulator.Rows.Expressions;

namespace DisEmulator.Rows.Flows.Sql;

/// <summary>A column as the SQL has it, under a name of the compiler's own. One that nothing uses is never read, computed or stored.</summary>
/// <param name="name">Unique in its plan.</param>
/// <param name="definition">How the stage that makes it computes it.</param>
/// <param name="needs">The slots that the definition reads.</param>
internal sealed class Slot(string name, SqlValue definition, IReadOnlyList<Slot> needs)
{
    private readonly IReadOnlyList<Slot> _needs = needs;

    public string Name => name;

    public DataType Type => definition.Type;

    public string Definition => definition.Sql;

    public SqlValue Value => new(name, Type);

    public bool IsUsed { get; private set; }

    /// <summary>Keeps it, and all that it is made from, in the plan. Returns its name.</summary>
    public string Use()
    {
        var pending = new Stack<Slot>([this]);
        while (pending.TryPop(out var slot))
        {
            foreach (var needed in slot.IsUsed ? [] : slot._needs)
            {
                pending.Push(needed);
            }

            slot.IsUsed = true;
        }

        return name;
    }
}
