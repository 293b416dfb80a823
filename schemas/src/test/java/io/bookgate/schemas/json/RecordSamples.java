package io.bookgate.schemas.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Request;
import java.util.List;
import java.util.Map;

/** Records that together use every field. They are frozen: a later release must read and write them as they are. */
final class RecordSamples {
    static final Map<String, List<String>> BY_KIND = Map.of(
            "request",
            lines("""
            {"type":"book","network":"coast","period":"2027-03-14","id":"A1","class":"flex","quantity":2}
            {"type":"book","network":"n","period":"p","id":"é \\"1\\"","class":"c","quantity":1,"fare":9.5,"weight":2,\
            "volume":0.25,"force":true,"at":"2027-01-02T03:04:05Z","daysBefore":1.5,"correlationId":"t"}
            {"type":"book","network":"n","period":"p","id":"R","parts":[{"period":"p","class":"a","quantity":1},\
            {"period":"q","class":"b","quantity":3,"fare":4}]}
            {"type":"amend","network":"n","period":"p","id":"A1","changeId":"c1","quantity":3}
            {"type":"cancel","network":"coast","period":"2027-03-14","id":"A1"}
            {"type":"no-show","network":"n","period":"p","id":"A1"}
            {"type":"close","network":"coast","period":"2027-03-14"}
            {"type":"close","network":"n","period":"p","showUpsKnown":true}
            {"type":"book","network":"n","period":"p","id":"L","ladder":"l","maxFare":60,"quantity":2}
            {"type":"amend","network":"n","period":"p","id":"A","changeId":"m","parts":[{"period":"q","class":"a",\
            "quantity":1}],"force":true}
            {"type":"hold","network":"n","period":"p","id":"H","class":"c","quantity":1,"expiresIn":"PT10M",\
            "actual":"rejected"}
            {"type":"confirm","network":"n","period":"p","id":"H"}
            {"type":"release","network":"n","period":"p","id":"H"}
            {"type":"offer","network":"n","period":"p","ladder":"l","class":"c","fare":18,"daysBefore":3}
            {"type":"offer","network":"n","period":"p","ladder":"l","closed":true}
            {"type":"past","network":"n","period":"p","known":"part","classes":{"c":{"booked":3,"cancelled":1,\
            "noShows":1,"refused":2,"fares":54,"absent":36,"asked":{"7":5},"gained":{"0":-1,"7":3}}},"resources":{"r":2}}
            {"type":"stay","network":"n","id":"S","roomType":"double","arrival":"2027-07-01","nights":9,"rooms":2,\
            "rate":99.5,"expiresIn":"PT10M"}
            {"type":"stay-amend","network":"n","id":"S","changeId":"1","total":900,"force":true}
            {"type":"stay","network":"n","id":"S","arrival":"2027-07-01","nights":2,"rates":[99.5,120]}
            {"type":"stay-amend","network":"n","id":"S","changeId":"2","rates":[0,120]}
            {"type":"stay-cancel","network":"n","id":"S"}
            {"type":"stay-confirm","network":"n","id":"S"}
            {"type":"stay-no-show","network":"n","id":"S"}
            """),
            "decision",
            lines("""
            {"type":"book","network":"coast","period":"2027-03-14","id":"A1","class":"flex","quantity":2,\
            "outcome":"accepted","reason":null,"limitsVersion":7,"repeat":false}
            {"type":"book","network":"n","period":"p","id":"A","class":"c","quantity":1,"fare":2,"weight":3,"volume":4,\
            "route":["x","y"],"outcome":"accepted","reason":null,"limitsVersion":0,"repeat":true,"cancelled":true,\
            "correlationId":"t"}
            {"type":"amend","network":"n","period":"p","id":"A","changeId":"1","parts":[{"period":"q","class":"c",\
            "quantity":1}],"outcome":"rejected","reason":"bid-price","limitsVersion":2,"repeat":false,"detail":"d"}
            {"type":"book","network":"n","period":"p","id":"L","ladder":"l","maxFare":60,"class":"c","quantity":2,\
            "fare":55,"outcome":"accepted","reason":null,"limitsVersion":2,"repeat":false}
            {"type":"book","network":"n","period":"p","id":"L","ladder":"l","maxFare":60,"quantity":2,\
            "outcome":"rejected","reason":"period-closed","limitsVersion":2,"repeat":false}
            {"type":"book","network":"n","period":"p","id":"A","class":"c","quantity":1,"unitFare":45,\
            "outcome":"accepted","reason":null,"limitsVersion":2,"repeat":false}
            {"type":"hold","network":"n","period":"p","id":"H","class":"c","quantity":1,\
            "outcome":"accepted","reason":null,"limitsVersion":2,"repeat":false,\
            "expiresAt":"2027-01-02T03:04:05Z","advice":{"outcome":"rejected","reason":"limit"}}
            {"type":"book","network":"n","period":"p","id":"A","class":"c","quantity":1,\
            "outcome":"rejected","reason":"limit","limitsVersion":2,"repeat":false,"limit":40}
            {"type":"stay","network":"n","period":"stays","id":"S","roomType":"d","arrival":"2027-07-01","nights":1,\
            "rooms":1,"rate":9,"total":9,"outcome":"rejected","reason":"bid-price","limitsVersion":2,"repeat":false,\
            "bidPrice":12.5,"entries":[{"type":"book","network":"n","period":"2027-07-04","id":"S",\
            "class":"d/thu-1n-r5","quantity":1,"fare":9,"outcome":"rejected","reason":"bid-price","limitsVersion":2,\
            "repeat":false}]}
            {"type":"stay","network":"n","period":"stays","id":"S","roomType":"d","arrival":"2027-07-01","nights":2,\
            "rooms":1,"rate":12,"total":21,"rates":[9,12],"outcome":"accepted","reason":null,"limitsVersion":2,\
            "repeat":false,"entries":[{"type":"book","network":"n","period":"2027-07-01","id":"S","parts":\
            [{"period":"2027-07-01","class":"d","quantity":1,"fare":9},{"period":"2027-07-02","class":"d",\
            "quantity":1,"fare":12}],"outcome":"accepted","reason":null,"limitsVersion":2,"repeat":false}]}
            """),
            "aggregate",
            lines("""
            {"network":"coast","period":"2027-03-14","source":"external","demand":{"flex":31,"saver":88},\
            "censored":["saver"]}
            {"network":"n","period":"p","source":"gate","demand":{"c":3},"censored":["c"],"refused":{"c":1}}
            {"network":"n","period":"p","source":"gate","demand":{"c":3},"booked":{"c":2},"cancelled":{"c":1},\
            "shown":{"c":1},"detail":{"c":{"requests":2,"value":30,"valueSquares":300,"asked":{"7":3},"booked":{"7":2},\
            "cancelled":{"0":1},"closed":{"0":0.5}}}}
            {"network":"n","period":"p","source":"gate","demand":{"c":0},"detail":{"c":{"requests":0,"value":0,\
            "valueSquares":0,"offered":{"7":1.5}}}}
            {"network":"n","period":"2027-07-01","source":"gate","demand":{"d/3n":2},"detail":{"d/3n":{"requests":1,\
            "value":180,"valueSquares":16200,"asked":{"7":2},"periods":6,"paid":{"7":180},\
            "accepted":180,"absent":90}}}
            {"network":"n","period":"p","source":"external","withdrawn":true}
            {"network":"n","period":"p","source":"gate","demand":{"c":1},"offers":{"spells":{"c":[{"from":7,\
            "until":2.5,"fare":18}]},"arrivals":{"c":[{"daysBefore":2,"order":798691234567001,"fare":18}]},\
            "wholeDays":true,"daysStated":true}}
            """),
            "controls",
            lines("""
            {"network":"coast","version":7,"aggregates":30,"policy":"msg","limits":{"flex":null,"saver":81},\
            "overbooking":true}
            {"network":"n","season":"summer","version":1,"aggregates":0,"policy":"vcbp","limits":{},"overbooking":true,\
            "virtualCapacities":{"x":{"weight":5,"volume":6}},"bidPrices":{"daysBefore":[30,7],"resources":{"x":[12.5,\
            {"from":2,"step":4,"prices":[1,2]}]},"volumes":{"x":[3]},"factors":{"c":[0.9]}},"learnedThrough":"p",\
            "expectedRevenue":10.5,"expectedDemand":3,"basis":"ab"}
            {"network":"n","period":"p","version":2,"aggregates":1,"policy":"fcfs","limits":{},"overbooking":false}
            {"network":"n","version":3,"aggregates":1,"policy":"dpd","limits":{},"overbooking":true,"bidPrices":\
            {"daysBefore":[30,7],"resources":{"x":[0]},"modifiers":{"c":[12.5,80]}}}
            {"network":"n","season":"~0800","version":3,"aggregates":1,"policy":"msg","limits":{},"overbooking":true,\
            "covers":[{"season":"~0900"},{"period":"p"}]}
            {"network":"n","version":3,"aggregates":1,"policy":"msg","limits":{},"overbooking":true,"forecast":\
            {"daysBefore":[30,7],"lumpiness":0.09,"persistence":0.8,"classes":{"c":{"demand":[4,6.5],\
            "cancels":[0.1],"lumpiness":0.2,"party":1.5,"fare":1,"showUp":0.9}},\
            "priced":{"response":{"elasticity":2,"doubt":0.5,"evidence":0.3,"days":400},"elasticity":2.5,"fallen":0.1,\
            "shares":[0.25,0.75],"runs":{"c":[{"periods":2,"units":1.5,"rate":95}]}}}}
            {"network":"n","version":3,"aggregates":1,"policy":"msg","limits":{},"overbooking":true,"competition":\
            [{"closeness":0.6,"alternatives":[{"ladder":"l","time":"08:00","share":0.75},{"ladder":"m","share":0.25}]}]}
            """),
            "overrides",
            lines("""
            {"network":"n","period":"2027-07-04","resources":{},"limits":{},\
            "nights":{"d/thu":{"closedToArrival":true,"minNights":2,"stopSale":true}}}
            {"network":"n","period":"2027-07-02","resources":{},"limits":{},"nights":{"d":{"closedToArrival":false,\
            "minNights":1,"stopSale":false,"rate":120,"minRate":90,"maxRate":200}},"name":"Regatta"}
            {"network":"n","resources":{},"limits":{},"setBy":{"open/saver":{"by":"ana","change":"c1"}},\
            "open":{"saver":true,"flex":false}}
            {"network":"n","period":"p","resources":{"x":{"capacity":90},"y":{"ceiling":{"weight":1,"volume":2}}},\
            "limits":{"saver":0,"flex":null},"by":"admin","at":"2027-01-02T03:04:05Z"}
            {"network":"n","period":"p","resources":{},"limits":{},"fares":{"c":45},"demandFactor":3,"learn":false,\
            "stopSale":true,"setBy":{"learn":{"by":"ana","at":"2027-01-02T03:04:05Z"}}}
            """));

    private RecordSamples() {}

    /** Reads a record and writes it again. An invalid request is refused like an unreadable one. */
    static String rewrite(String kind, byte[] json) {
        byte[] written = switch (kind) {
            case "request" -> Records.write(valid(Records.readRequest(json)));
            case "decision" -> Records.write(Records.readDecision(json));
            case "aggregate" -> Records.write(Records.readAggregate(json));
            case "controls" -> Records.write(Records.readControls(json));
            default -> Records.write(Records.readOverrides(json));
        };
        return new String(written, UTF_8);
    }

    private static Request valid(Request request) {
        if (request instanceof Request.Invalid invalid) {
            throw new InputException(invalid.detail());
        }
        return request;
    }

    private static List<String> lines(String text) {
        return text.lines().toList();
    }
}
