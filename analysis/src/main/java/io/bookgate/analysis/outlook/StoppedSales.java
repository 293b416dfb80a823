package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Restrictions;
import java.util.List;
import java.util.Optional;

/** Alerts for sales that an override has stopped, since a stop that is forgotten earns nothing. */
public final class StoppedSales {

    private static final String KIND = "stopped";

    private StoppedSales() {}

    /**
     * The alert for a stop of all the network's sales.
     *
     * @param exempt how many periods sell on by an override of their own
     * @param atStake the fares of the demand that is still to come in the others
     */
    public static Alert ofNetwork(NetworkModel model, Overrides all, int exempt, long atStake) {
        String but = exempt == 0
                ? ""
                : ", except on " + Names.count(exempt, model.words().period());
        return new Alert(KIND, "All sales are stopped" + but + "." + author(all, "stopSale"), atStake);
    }

    /**
     * The alert for a period's own stop, of all classes or of some. A stop in the network file is planned, and raises
     * no alert.
     */
    static Optional<Alert> of(PeriodOutlook outlook) {
        String period = outlook.books().period();
        NetworkModel model = outlook.model();
        Overrides own = outlook.rules().overridesFor(period);
        if (own == null || !model.timetable().isOnSale(period, outlook.now())) {
            return Optional.empty();
        }
        List<String> some = own.nights().keySet().stream()
                .filter(id -> model.classNumber(id) >= 0 && own.night(id).stopsSales())
                .toList();
        if (Boolean.TRUE.equals(own.stopSale())) {
            return Optional.of(new Alert(KIND, "Sales are stopped." + author(own, "stopSale"), forgone(outlook)));
        } else if (some.isEmpty()) {
            return Optional.empty();
        }
        String which = some.size() == model.classes() ? "" : " of " + Wording.listed(some, "and");
        String by = author(own, "nights/" + some.get(0) + "/stopSale");
        return Optional.of(new Alert(KIND, "Sales" + which + " are stopped." + by, forgone(outlook)));
    }

    private static String author(Overrides overrides, String setting) {
        String by = overrides.signatureOf(setting).by();
        return by == null ? "" : " " + by + " stopped them.";
    }

    /** The revenue that the stop forgoes: how much more the period would earn under its controls alone. */
    private static long forgone(PeriodOutlook outlook) {
        if (!outlook.hasForecast()) {
            return 0;
        }
        Controls controls = outlook.rules().controlsFor(outlook.books().period());
        Terms open = new Terms(outlook.model(), controls == null ? Restrictions.FCFS : controls.restrictions());
        return Math.round(Math.max(
                0,
                outlook.project(open, 1).revenue().mean()
                        - outlook.projection().revenue().mean()));
    }
}
