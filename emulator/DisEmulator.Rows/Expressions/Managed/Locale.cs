namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>The little that the emulator knows of a locale. What is null it does not know, and then refuses to guess.</summary>
internal sealed record Locale(string Tag, string[]? MonthNames, (char Point, char Group)? Separators)
{
    public const string Default = "en-US";

    private static readonly Dictionary<string, string> _months = new()
    {
        ["en"] = "January February March April May June July August September October November December",
        ["de"] = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        ["es"] = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        ["fr"] = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        ["it"] = "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        ["nl"] = "januari februari maart april mei juni juli augustus september oktober november december",
        ["pt"] = "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    };

    private static readonly Memo<Locale> _all = new(Read);

    public bool IsEnglish => MonthNames is ["January", ..];

    public static Locale Of(string tag) => _all[tag];

    public ExpressionException Lacks(string what) => ExpressionException.Unsupported($"{what} of the locale {Excerpt.Quote(Tag)}");

    private static Locale Read(string tag) => new(
        tag,
        _months.GetValueOrDefault(tag.Split('-', '_')[0].ToLowerInvariant())?.Split(' '),
        tag.Replace('_', '-').ToUpperInvariant() switch
        {
            "EN" or "EN-US" or "EN-GB" or "EN-AU" or "EN-CA" or "EN-IN" or "JA" or "JA-JP" or "ZH" or "ZH-CN" or "KO" or "KO-KR" or "ES-MX" => ('.', ','),
            "DE" or "DE-DE" or "ES" or "ES-ES" or "IT" or "IT-IT" or "NL" or "NL-NL" or "PT" or "PT-BR" => (',', '.'),
            "FR" or "FR-FR" => (',', '\u202F'),
            _ => null,
        });
}
