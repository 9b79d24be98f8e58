namespace Oledd.Values.Formats;

/// <summary>
/// The names of days and months, and their order in a date. They are a table because a board may have no locales
/// installed. Months have the form that they take in a date.
/// </summary>
/// <param name="shortMonths">Null if they are the first three letters.</param>
public sealed class Language(
    string code, string shortDate, string longDate,
    string days, string shortDays, string months, string? shortMonths = null)
{
    /// <summary>Only languages whose letters the built-in fonts have.</summary>
    public static IReadOnlyList<Language> All { get; } =
    [
        new("en", "%a %-d %b", "%-d %B",
            "Sunday Monday Tuesday Wednesday Thursday Friday Saturday", "Sun Mon Tue Wed Thu Fri Sat",
            "January February March April May June July August September October November December"),
        new("en-US", "%a, %b %-d", "%B %-d",
            "Sunday Monday Tuesday Wednesday Thursday Friday Saturday", "Sun Mon Tue Wed Thu Fri Sat",
            "January February March April May June July August September October November December"),
        new("cs", "%a %-d. %b", "%-d. %B",
            "neděle pondělí úterý středa čtvrtek pátek sobota", "ne po út st čt pá so",
            "ledna února března dubna května června července srpna září října listopadu prosince",
            "led úno bře dub kvě čvn čvc srp zář říj lis pro"),
        new("da", "%a %-d. %b", "%-d. %B",
            "søndag mandag tirsdag onsdag torsdag fredag lørdag", "søn man tir ons tor fre lør",
            "januar februar marts april maj juni juli august september oktober november december"),
        new("de", "%a %-d. %b", "%-d. %B",
            "Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag", "So Mo Di Mi Do Fr Sa",
            "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"),
        new("el", "%a %-d %b", "%-d %B",
            "Κυριακή Δευτέρα Τρίτη Τετάρτη Πέμπτη Παρασκευή Σάββατο", "Κυρ Δευ Τρί Τετ Πέμ Παρ Σάβ",
            "Ιανουαρίου Φεβρουαρίου Μαρτίου Απριλίου Μαΐου Ιουνίου "
            + "Ιουλίου Αυγούστου Σεπτεμβρίου Οκτωβρίου Νοεμβρίου Δεκεμβρίου",
            "Ιαν Φεβ Μαρ Απρ Μαΐ Ιουν Ιουλ Αυγ Σεπ Οκτ Νοε Δεκ"),
        new("es", "%a %-d %b", "%-d de %B",
            "domingo lunes martes miércoles jueves viernes sábado", "dom lun mar mié jue vie sáb",
            "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"),
        new("fi", "%a %-d.%-m.", "%-d. %B",
            "sunnuntai maanantai tiistai keskiviikko torstai perjantai lauantai", "su ma ti ke to pe la",
            "tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta "
            + "heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta",
            "tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu"),
        new("fr", "%a %-d %b", "%-d %B",
            "dimanche lundi mardi mercredi jeudi vendredi samedi", "dim lun mar mer jeu ven sam",
            "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
            "janv févr mars avr mai juin juil août sept oct nov déc"),
        new("hu", "%b %-d. %a", "%B %-d.",
            "vasárnap hétfő kedd szerda csütörtök péntek szombat", "V H K Sze Cs P Szo",
            "január február március április május június július augusztus szeptember október november december",
            "jan febr márc ápr máj jún júl aug szept okt nov dec"),
        new("it", "%a %-d %b", "%-d %B",
            "domenica lunedì martedì mercoledì giovedì venerdì sabato", "dom lun mar mer gio ven sab",
            "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"),
        new("nb", "%a %-d. %b", "%-d. %B",
            "søndag mandag tirsdag onsdag torsdag fredag lørdag", "søn man tir ons tor fre lør",
            "januar februar mars april mai juni juli august september oktober november desember"),
        new("nl", "%a %-d %b", "%-d %B",
            "zondag maandag dinsdag woensdag donderdag vrijdag zaterdag", "zo ma di wo do vr za",
            "januari februari maart april mei juni juli augustus september oktober november december",
            "jan feb mrt apr mei jun jul aug sep okt nov dec"),
        new("pl", "%a %-d %b", "%-d %B",
            "niedziela poniedziałek wtorek środa czwartek piątek sobota", "nie pon wto śro czw pią sob",
            "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia"),
        new("pt", "%a %-d %b", "%-d de %B",
            "domingo segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado",
            "dom seg ter qua qui sex sáb",
            "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro"),
        new("ro", "%a %-d %b", "%-d %B",
            "duminică luni marți miercuri joi vineri sâmbătă", "dum lun mar mie joi vin sâm",
            "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie",
            "ian feb mar apr mai iun iul aug sep oct nov dec"),
        new("ru", "%a %-d %b", "%-d %B",
            "воскресенье понедельник вторник среда четверг пятница суббота", "вс пн вт ср чт пт сб",
            "января февраля марта апреля мая июня июля августа сентября октября ноября декабря"),
        new("sv", "%a %-d %b", "%-d %B",
            "söndag måndag tisdag onsdag torsdag fredag lördag", "sön mån tis ons tor fre lör",
            "januari februari mars april maj juni juli augusti september oktober november december"),
        new("tr", "%-d %b %a", "%-d %B",
            "Pazar Pazartesi Salı Çarşamba Perşembe Cuma Cumartesi", "Paz Pzt Sal Çar Per Cum Cmt",
            "Ocak Şubat Mart Nisan Mayıs Haziran Temmuz Ağustos Eylül Ekim Kasım Aralık"),
        new("uk", "%a %-d %b", "%-d %B",
            "неділя понеділок вівторок середа четвер п'ятниця субота", "нд пн вт ср чт пт сб",
            "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня"),
    ];

    public static Language English => All[0];

    /// <summary>For a message about a language that there is not.</summary>
    public static string Codes => Names.List([.. All.Select(language => language.Code)]);

    public string Code => code;

    internal ClockFormat ShortDate { get; } = new(shortDate);

    internal ClockFormat LongDate { get; } = new(longDate);

    /// <summary>Takes a locale's name too, such as de_AT.UTF-8.</summary>
    public static Language? Find(string name)
    {
        string tag = name.Split('.', '@')[0].Replace('_', '-');
        return WithCode(tag) ?? WithCode(tag.Split('-')[0]);
    }

    internal ReadOnlySpan<char> Day(DayOfWeek day, bool isShort) => Word(isShort ? shortDays : days, (int)day);

    internal ReadOnlySpan<char> Month(int month, bool isShort) => isShort && shortMonths is null
        ? Word(months, month - 1)[..3]
        : Word(isShort ? shortMonths : months, month - 1);

    private static Language? WithCode(string code) =>
        All.FirstOrDefault(language => language.Code.Equals(code, StringComparison.OrdinalIgnoreCase));

    private static ReadOnlySpan<char> Word(ReadOnlySpan<char> words, int index)
    {
        Span<Range> ranges = stackalloc Range[12];
        words.Split(ranges, ' ');
        return words[ranges[index]];
    }
}
