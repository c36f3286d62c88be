using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class HeaderMatcherTests
{
    [Theory]
    [InlineData("Nummer;Breite;Länge;Gewicht;Zeitfenster von;Zeitfenster bis;Standzeit")]
    [InlineData("Référence;Latitude;Longitude;Poids;Heure de début;Heure de fin;Durée")]
    [InlineData("Codigo;Latitud;Longitud;Peso;Hora inicio;Hora fin;Tiempo de servicio")]
    [InlineData("Pedido;Latitude;Longitude;Quantidade;Janela início;Janela fim;Tempo de serviço")]
    [InlineData("Codice;Latitudine;Longitudine;Quantità;Dalle;Alle;Durata")]
    [InlineData("Klantnummer;Breedtegraad;Lengtegraad;Aantal;Vanaf;Tot;Lostijd")]
    [InlineData("Numer;Szerokość;Długość;Waga;Od;Do;Czas obsługi")]
    [InlineData("Номер;Широта;Долгота;Вес, кг;Начало окна;Конец окна;Время обслуживания")]
    [InlineData("编号;纬度;经度;需求量;最早时间;最晚时间;服务时间（分钟）")]
    [InlineData("番号;緯度;経度;荷量;開始時刻;終了時刻;作業時間")]
    [InlineData("Order No;drop_lat;drop_lng;parcelWeightKg;TimeWindowStart1;TimeWindowEnd1;est_duration")]
    public void The_usual_headers_of_each_language_and_template_are_read(string header)
    {
        Customer stop = Assert.Single(
            Files.Read($"{header}\n0;50,1;8,1;0;;;\n7;50,2;8,2;12;09:00;11:00;15\n", Laden).Problem.Customers
        );
        Assert.Equal(("7", 12, new TimeWindow(540, 660), 15), (stop.Id, stop.Demand[0], stop.Window, stop.ServiceTime));
    }

    [Fact]
    public void Named_columns_read_a_table_in_any_language()
    {
        const string Table = "tunnus;leveys;pituus;paino;palvelu (h)\nvarasto;60,1;24,9;0;0\nkauppa;60,2;24,8;7;0,5\n";
        Assert.Contains(
            "row 1 has 'tunnus', 'leveys', 'pituus'",
            Files.Refusal(Table, Laden),
            StringComparison.Ordinal
        );
        Problem problem = Files
            .Read(Table, Laden.Naming("tunnus=id", "LEVEYS=lat", "#3=lon", "paino=weight", "palvelu (h)=service"))
            .Problem;
        Assert.Equal(
            ("kauppa", 7, 0.5),
            (problem.Customers[0].Id, problem.Customers[0].Demand[0], problem.Customers[0].ServiceTime)
        );
        Assert.Equal(new(24.8, 60.2), problem.Travel.Points[1]);
    }

    [Theory]
    [InlineData("mass=demand", "names no column; day has 'id', 'x', 'y', 'n'")]
    [InlineData("n=colour", "has no known meaning; these exist: id, x")]
    public void A_column_option_that_cannot_be_followed_is_refused(string option, string message) =>
        Assert.Contains(message, Files.Refusal(With("n", "1", "2"), Driven.Naming(option)), StringComparison.Ordinal);

    [Fact]
    public void A_likely_header_yields_to_a_known_one_and_to_cells_that_do_not_fit()
    {
        Customer stop = Files.Read(With("weight,size,von", "5,3,Ulm", "6,4,Bonn"), Laden).Problem.Customers[0];
        Assert.Equal([5], stop.Demand);
        Assert.Equal(TimeWindow.Always, stop.Window);
    }
}
