using Bogus;

namespace DisEmulator.SeedData;

/// <summary>Invents the schemas of a database that no scenario describes. One name always gives the same ones.</summary>
internal static class SampleDatabase
{
    private static readonly string[] _schemas = ["SALES", "RETAIL", "FINANCE", "LOGISTICS", "MARKETING", "SUPPORT"];

    // The first three columns of a table are always there.
    private static readonly (string Name, string Columns)[] _tables =
    [
        ("CUSTOMERS", "CUSTOMER_ID NUMBER(10)|NAME VARCHAR2(120)|EMAIL VARCHAR2(254)|COUNTRY VARCHAR2(2)|PHONE VARCHAR2(30)|JOINED_ON DATE"),
        ("ORDERS", "ORDER_ID NUMBER(10)|CUSTOMER_ID NUMBER(10)|TOTAL NUMBER(12,2)|STATUS VARCHAR2(20)|CURRENCY VARCHAR2(3)|PLACED_AT TIMESTAMP"),
        ("PRODUCTS", "PRODUCT_ID NUMBER(10)|NAME VARCHAR2(200)|PRICE NUMBER(10,2)|CATEGORY VARCHAR2(60)|WEIGHT_KG NUMBER(8,3)"),
        ("INVOICES", "INVOICE_ID NUMBER(10)|ORDER_ID NUMBER(10)|AMOUNT NUMBER(12,2)|TAX NUMBER(12,2)|DUE_ON DATE|PAID_ON DATE"),
        ("SHIPMENTS", "SHIPMENT_ID NUMBER(10)|ORDER_ID NUMBER(10)|CARRIER VARCHAR2(60)|TRACKING_CODE VARCHAR2(40)|SHIPPED_AT TIMESTAMP"),
        ("SUPPLIERS", "SUPPLIER_ID NUMBER(10)|NAME VARCHAR2(120)|COUNTRY VARCHAR2(2)|RATING NUMBER(2,1)|CONTACT VARCHAR2(120)"),
        ("EMPLOYEES", "EMPLOYEE_ID NUMBER(10)|NAME VARCHAR2(120)|DEPARTMENT VARCHAR2(60)|MANAGER_ID NUMBER(10)|HIRED_ON DATE"),
    ];

    /// <param name="name">The database's host or service name, in any case.</param>
    public static ScenarioDatabase For(string name)
    {
        var random = new Randomizer(new DerivedIds(0).Number("database", name.ToLowerInvariant()));
        return new(name, [.. random.ArrayElements(_schemas, 2).Order(StringComparer.Ordinal).Select(schema => Schema(schema, random))]);
    }

    private static ScenarioSchema Schema(string name, Randomizer random) => new(name, [.. random
        .ArrayElements(_tables, random.Int(3, 5))
        .OrderBy(table => table.Name, StringComparer.Ordinal)
        .Select(table => new ScenarioTable(table.Name, [.. table.Columns
            .Split('|')
            .Where((_, index) => index < 3 || random.Bool(0.7f))
            .Select(column => column.Split(' '))
            .Select(parts => new ScenarioColumn(parts[0], parts[1]))]))]);
}
