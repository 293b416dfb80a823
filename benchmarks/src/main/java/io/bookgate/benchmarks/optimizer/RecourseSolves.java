package io.bookgate.benchmarks.optimizer;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Recourse;
import io.bookgate.optimizer.lp.ServiceDay;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.json.NetworkFile;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One solve of the recourse LP with its duals, on a stream of independent days sold under MSG's limits. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class RecourseSolves {
    /** The path of a network file. */
    @Param("")
    public String network = "";

    @Param({"kernel", "glop"})
    public String solver = "";

    private Recourse recourse;
    private ServiceDay[] days;
    private int next;

    @Setup
    public void drawDays() {
        NetworkModel model = new NetworkModel(NetworkFile.read(java.nio.file.Path.of(network)));
        Forecast forecast = Forecast.stated(model);
        Terms terms = new Terms(model, BookingLimits.solve(Method.MSG, forecast, 1, Effort.QUICK));
        PathSampler sampler = new PathSampler(forecast);
        SamplePath path = new SamplePath(model);
        SplittableRandom random = new SplittableRandom(1);
        days = new ServiceDay[model.classes() > 1_000 ? 64 : 1_024];
        Arrays.setAll(days, number -> {
            sampler.sample(1, number, path);
            return day(terms, path, random);
        });
        recourse = solver.equals("glop") ? Recourse.glop(model) : Recourse.kernel(model);
    }

    private static ServiceDay day(Terms terms, SamplePath path, SplittableRandom random) {
        NetworkModel model = terms.model();
        ServiceDay day = new ServiceDay(model);
        Arrays.setAll(day.capacity, path::capacity);
        int[] booked = new int[model.classes()];
        for (int i = 0; i < path.requests(); i++) {
            int c = path.classOf(i);
            day.shown[c] += ++booked[c] <= terms.limit(c) ? path.shown(i) : 0;
        }
        for (int c = 0; c < model.classes(); c++) {
            BookingClass.Size size = model.bookingClass(c).size();
            if (size != null) {
                day.size[2 * c] *= Math.abs(random.nextGaussian(1, size.cv()));
                day.size[2 * c + 1] *= Math.abs(random.nextGaussian(1, size.cv()));
                day.penalty[c] =
                        model.bookingClass(c).penalty() * model.chargeable(day.size[2 * c], day.size[2 * c + 1]);
            }
        }
        return day;
    }

    @Benchmark
    public double solve() {
        next = (next + 1) % days.length;
        double sum = recourse.solve(days[next]);
        for (int c = 0; c < days[next].shown.length; c++) {
            sum += recourse.marginal(c);
        }
        return sum;
    }

    @TearDown
    public void close() {
        recourse.close();
    }
}
