package io.bookgate.web.routes;

import io.bookgate.controller.Backend;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Bounds;
import io.bookgate.web.cluster.Dispatcher;
import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.cluster.Peers;
import io.bookgate.web.cluster.RecentRecords;
import io.bookgate.web.server.Admission;
import io.bookgate.web.server.Budgets;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Caller;
import io.bookgate.web.server.Endpoint;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.Permission;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes under {@code /v1}, and the Kafka clients behind them, which are opened on first use. */
public final class Api implements AutoCloseable {
    private static final String NETWORK = "/v1/networks/{network}";
    private static final String PERIOD = NETWORK + "/periods/{period}";
    private static final String BOOKING = PERIOD + "/bookings/{id}";
    private static final String HOLD = PERIOD + "/holds/{id}";
    private static final String STAY = NETWORK + "/stays/{id}";
    private static final String CHANGE = NETWORK + "/changes/{id}";

    private final GateReader gate;
    private final Clock clock;
    private final Peers peers;
    private final int partitions;
    private final Budgets budgets;
    private final Executor threads;
    private final Outbox outbox;
    private final RecentRecords recent;

    /** Answers a call at the instance that decides its network. */
    private interface Route {
        Reply answer(Call call, GateBooks books);
    }

    public Api(Backend backend, GateReader gate, Clock clock, Budgets budgets, Executor threads) {
        this.gate = gate;
        this.clock = clock;
        this.budgets = budgets;
        this.threads = threads;
        partitions = backend.layout().partitions();
        peers = new Peers(Peers.application(backend));
        outbox = new Outbox(backend.clients(), backend.layout(), gate);
        recent = new RecentRecords(backend.clients(), backend.layout());
    }

    public List<Endpoint> routes() {
        Turns turns = new Turns();
        ChangeWriter writer = new ChangeWriter(outbox, turns, clock);
        OverrideRoutes overrides = new OverrideRoutes(writer, clock);
        return Stream.of(selling(), staying(overrides), steering(overrides, turns), changing(writer), analysing())
                .flatMap(List::stream)
                .toList();
    }

    private List<Endpoint> selling() {
        AvailabilityRoutes availability = new AvailabilityRoutes(clock);
        BookingRoutes bookings = new BookingRoutes(outbox);
        return List.of(
                read(PERIOD + "/availability", availability::ofPeriod).taking("daysBefore", "at", "quantity"),
                read(NETWORK + "/availability", availability::search).taking("from", "to", "quantity"),
                sell("POST", PERIOD + "/bookings", bookings.deciding("book")),
                read(PERIOD + "/bookings", BookingList::get).taking("limit", "after", "format"),
                read(BOOKING, BookingRoutes::get),
                sell("PATCH", BOOKING, bookings.deciding("amend")),
                sell("DELETE", BOOKING, bookings.deciding("cancel")),
                sell("POST", BOOKING + "/no-show", bookings.deciding("no-show")),
                sell("POST", PERIOD + "/holds", bookings.deciding("hold")),
                read(HOLD, BookingRoutes::getHold),
                sell("POST", HOLD + "/confirm", bookings.deciding("confirm")),
                sell("DELETE", HOLD, bookings.deciding("release")),
                sell("POST", PERIOD + "/offers", bookings.deciding("offer")),
                atOwner("POST", PERIOD + "/close", Permission.ADMIN, Bounds.REQUEST_BYTES, bookings.deciding("close")));
    }

    private List<Endpoint> staying(OverrideRoutes overrides) {
        StayRoutes stays = new StayRoutes(outbox);
        NightRoutes nights = new NightRoutes(clock);
        return List.of(
                read(NETWORK + "/quote", new RateRoutes(clock)::quote).taking("roomType", "arrival", "nights", "rooms"),
                sell("POST", NETWORK + "/stays", stays.deciding("stay")),
                read(NETWORK + "/stays", new StayList(clock)::get).taking("from", "to", "limit", "after", "format"),
                read(STAY, StayRoutes::get),
                sell("PATCH", STAY, stays.deciding("stay-amend")),
                sell("DELETE", STAY, stays.deciding("stay-cancel")),
                sell("POST", STAY + "/confirm", stays.deciding("stay-confirm")),
                sell("POST", STAY + "/no-show", stays.deciding("stay-no-show")),
                read(NETWORK + "/overview", new RateRoutes(clock)::overview).taking("from", "to"),
                read(NETWORK + "/nights", nights::list).taking("from", "to", "roomType"),
                administer("PATCH", NETWORK + "/nights", overrides::patchNights)
                        .taking("from", "to", "roomType", "weekdays"));
    }

    private List<Endpoint> steering(OverrideRoutes overrides, Turns turns) {
        NetworkRoutes networks = new NetworkRoutes(gate, outbox, turns, clock);
        DemandRoutes demand = new DemandRoutes(outbox, clock);
        return List.of(
                new Endpoint("GET", "/v1/caller", Permission.READ, 0, Handler.now(Api::caller)),
                new Endpoint("GET", "/v1/networks", Permission.READ, 0, new NetworkList(gate, peers, partitions)),
                read(NETWORK, NetworkRoutes::get),
                administer("PUT", NETWORK, networks::put),
                administer("DELETE", NETWORK, networks::delete).taking("force"),
                read(NETWORK + "/limits", NetworkRoutes::limits).taking("period"),
                read(NETWORK + "/overrides", overrides::get),
                administer("PUT", NETWORK + "/overrides", overrides::put),
                administer("PATCH", NETWORK + "/overrides", overrides::patch),
                administer("DELETE", NETWORK + "/overrides", overrides::delete).taking("by"),
                read(PERIOD + "/overrides", overrides::get),
                administer("PUT", PERIOD + "/overrides", overrides::put),
                administer("PATCH", PERIOD + "/overrides", overrides::patch),
                administer("DELETE", PERIOD + "/overrides", overrides::delete).taking("by"),
                administer("PATCH", NETWORK + "/calendar", overrides::patchCalendar)
                        .taking("from", "to", "weekdays", "time", "dryRun"),
                administer("PUT", PERIOD + "/demand", demand::put),
                administer("DELETE", PERIOD + "/demand", demand::withdraw));
    }

    private List<Endpoint> changing(ChangeWriter writer) {
        ChangeRoutes changes = new ChangeRoutes(writer, clock);
        return List.of(
                read(NETWORK + "/changes", changes::list).taking("limit", "after"),
                read(PERIOD + "/changes", changes::list).taking("limit", "after"),
                read(NETWORK + "/settings", changes::settings).taking("period", "from", "to", "limit", "after"),
                administer("POST", NETWORK + "/changes", changes::make)
                        .taking("period", "from", "to", "weekdays", "time", "roomType", "dryRun"),
                atOwner(
                                "POST",
                                NETWORK + "/preview",
                                Permission.READ,
                                Bounds.REQUEST_BYTES,
                                withBooks(changes::preview))
                        .taking("period", "from", "to", "weekdays", "time", "roomType", "undo", "remove"),
                read(CHANGE, changes::get),
                administer("POST", CHANGE + "/undo", changes::undo).taking("dryRun"),
                administer("POST", CHANGE + "/remove", changes::remove).taking("period", "roomType", "dryRun"));
    }

    private List<Endpoint> analysing() {
        AnalystRoutes analyst = new AnalystRoutes(clock);
        HistoryRoutes history = new HistoryRoutes(recent);
        return List.of(
                read(NETWORK + "/periods", analyst::periods).taking("status", "order", "limit", "after"),
                read(PERIOD, analyst::period),
                read(NETWORK + "/calendar", analyst::calendar)
                        .taking("from", "to", "weekdays", "time", "overridden", "undated", "limit", "after", "format"),
                read(NETWORK + "/rates", new RateRoutes(clock)::list).taking("from", "to", "format"),
                read(NETWORK + "/alerts", analyst::alerts).taking("limit"),
                read(NETWORK + "/results", AnalystRoutes::results).taking("from", "to", "limit"),
                read(NETWORK + "/shadow", ShadowRoutes::periods).taking("from", "to", "order", "limit", "after"),
                read(NETWORK + "/shadow/requests", ShadowRoutes::requests).taking("period", "from", "to", "limit"),
                read(PERIOD + "/forecast", analyst::forecast),
                read(NETWORK + "/limits/history", history::limits),
                read(NETWORK + "/decisions", history::decisions),
                read(PERIOD + "/refusals", HistoryRoutes::refusals));
    }

    private Endpoint read(String path, Route route) {
        return atOwner("GET", path, Permission.READ, 0, withBooks(route));
    }

    private Endpoint administer(String method, String path, Route route) {
        return atOwner(
                method, path, Permission.ADMIN, method.equals("DELETE") ? 0 : Bounds.DOCUMENT_BYTES, withBooks(route));
    }

    private Endpoint sell(String method, String path, Handler handler) {
        return atOwner(method, path, Permission.SELL, Bounds.REQUEST_BYTES, handler);
    }

    private Handler withBooks(Route route) {
        return Handler.now(call -> route.answer(call, gate.books(call.network())));
    }

    private Endpoint atOwner(String method, String path, Permission permission, int mostBytes, Handler handler) {
        Admission admission = budgets.of(permission).admission();
        Dispatcher dispatcher = new Dispatcher(gate::isLocal, gate::owner, peers, admission, threads, Outbox.PATIENCE);
        return new Endpoint(method, path, permission, mostBytes, dispatcher.atOwner(handler));
    }

    record Identity(@Nullable String name, boolean named, String role) {}

    private static Reply caller(Call call) {
        Caller caller = call.caller();
        return Reply.json(
                new Identity(caller.name(), caller.named(), caller.role().word()));
    }

    @Override
    public void close() {
        outbox.close();
        recent.close();
    }
}
