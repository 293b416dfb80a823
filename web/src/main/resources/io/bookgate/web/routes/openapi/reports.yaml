# Periods, alerts and results.
paths:
  /v1/networks/{network}/shadow:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      description: It lists the periods that closed in shadow mode.
      operationId: getShadow
      summary: Compare the old system's results with Bookgate's advice
      tags: [periods]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first local date."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last local date."}
        - {name: order, in: query, schema: {enum: [asc, desc], default: asc}, description: By id.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}, description: "The size of a page."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
      responses:
        "200":
          description: One page, with its total and what the comparison cannot know.
          content:
            application/json:
              schema:
                type: object
                required: [mode, periods, total, next, caveats]
                properties:
                  mode: {$ref: "#/components/schemas/Network/properties/mode"}
                  periods:
                    type: array
                    items:
                      allOf: [{$ref: "#/components/schemas/Comparison"}]
                      required: [period, classes]
                      properties:
                        period: {type: string, description: "The period's id."}
                        classes: {type: object, additionalProperties: {$ref: "#/components/schemas/Differences"}}
                  total: {$ref: "#/components/schemas/Comparison", description: "The sum of the periods on this page."}
                  next: {type: [string, "null"], description: "What to send as `after` to get the next page. It is null on the last page."}
                  caveats: {type: array, items: {type: string}, description: "What the comparison cannot know, in words."}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/shadow/requests:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getShadowRequests
      summary: List the requests on which Bookgate and the old system differed
      tags: [periods]
      x-role: read
      parameters:
        - {name: period, in: query, schema: {type: string}, description: "One period, in place of dates."}
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first local date."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last local date."}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 1000}, description: "The size of a page."}
      responses:
        "200":
          description: Bookings, holds and amendments, of open and closed periods, for as long as their answers are kept.
          content:
            application/json:
              schema:
                type: object
                required: [requests, complete, expired]
                properties:
                  requests: {type: array, items: {$ref: "#/components/schemas/DifferingRequest"}}
                  complete: {type: boolean, description: "False if there may be more: beyond the limit, or beyond a period's first 5,000 ids."}
                  expired: {type: integer, description: How many more there were whose answers are no longer kept.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      description: It lists the open periods, the scheduled ones that are on sale, and the closed ones whose answers are still kept.
      operationId: listPeriods
      summary: List periods with their sales
      tags: [periods]
      x-role: read
      parameters:
        - {name: status, in: query, schema: {enum: [all, open, closed], default: all}, description: "Only the periods in this state."}
        - {name: order, in: query, schema: {enum: [asc, desc], default: asc}, description: "The order of the ids."}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}, description: "The size of a page."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
      responses:
        "200":
          description: One page. It may be shorter than the limit and still not be the last.
          content:
            application/json:
              schema:
                type: object
                required: [periods, next]
                properties:
                  periods: {type: array, items: {$ref: "#/components/schemas/PeriodSummary"}}
                  next: {type: [string, "null"], description: "What to send as `after` to get the next page. It is null on the last page."}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getPeriod
      summary: Read a period's sales, with the limits and capacities in force
      tags: [periods]
      x-role: read
      responses:
        "200":
          description: Classes and resources are in the network's order.
          content: {application/json: {schema: {$ref: "#/components/schemas/Period"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/decisions:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getRecentDecisions
      summary: List the latest decisions
      tags: [networks]
      x-role: read
      responses:
        "200":
          description: Up to 50 decisions, newest first. They are taken from the last 10,000 records on the network's partition.
          content:
            application/json:
              schema:
                type: object
                required: [decisions]
                properties:
                  decisions:
                    type: array
                    items:
                      allOf: [{$ref: "#/components/schemas/Decision"}]
                      required: [at]
                      properties:
                        at: {type: string, format: date-time, description: "When it was decided."}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/alerts:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getAlerts
      summary: List what needs attention
      tags: [analysis]
      x-role: read
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 100}, description: "The most alerts to list."}
      responses:
        "200":
          description: The alerts of the network, and of each period that is open, overridden or scheduled within the horizon.
          content: {application/json: {schema: {$ref: "#/components/schemas/Alerts"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/results:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getResults
      summary: Compare closed periods with what was expected
      tags: [analysis]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first local date."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last local date."}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 5000, default: 200}, description: "The most periods to list."}
      responses:
        "200":
          description: The latest periods, in the order in which they end. Results are still there after a period's answers have been dropped.
          content: {application/json: {schema: {$ref: "#/components/schemas/Results"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/refusals:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getRefusals
      summary: List the bookings that were rejected in a period
      tags: [analysis]
      x-role: read
      responses:
        "200":
          description: Up to 1,000 rejections, from among the period's first 5,000 ids. They are there for as long as its answers are kept.
          content: {application/json: {schema: {$ref: "#/components/schemas/Refusals"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    ResourceBooks:
      allOf: [{$ref: "#/components/schemas/Load"}]
      required: [id, capacity, ceiling]
      properties:
        id: {type: string}
        capacity: {$ref: "#/components/schemas/Space"}
        ceiling: {$ref: "#/components/schemas/Space"}

    ClassBooks:
      allOf: [{$ref: "#/components/schemas/ClassAvailability"}]
      required: [id, limit, manual, used, demand, cancelled, noShows]
      properties:
        id: {type: string}
        limit: {type: [integer, "null"], description: "The booking limit in force, or null if there is none."}
        manual: {type: boolean, description: The limit was set by an override.}
        used: {type: number, description: What counts against the limit. Cargo counts by its size.}
        demand: {type: integer, description: "Units asked for, accepted or not."}
        cancelled: {type: integer, description: "The units that were cancelled."}
        noShows: {type: integer, description: "The units that did not arrive."}

    PeriodSummary:
      allOf: [{$ref: "#/components/schemas/PeriodHeading"}]
      required: [overridden, sold, revenue, fullest]
      properties:
        overridden: {type: boolean, description: "True if the period has overrides."}
        sold: {type: [integer, "null"], description: "Null in the calendar for a past period whose sales are not known, as is the revenue."}
        revenue: {type: [number, "null"], description: "Fares accepted, less refunds. Once show-ups are known, less penalties too, unless the period was loaded."}
        fullest: {$ref: "#/components/schemas/ResourceBooks", description: "Of a room type, sold here is the guests that it has after upgrades."}

    Period:
      allOf: [{$ref: "#/components/schemas/PeriodSummary"}]
      required: [classes, resources]
      properties:
        classes: {type: array, items: {$ref: "#/components/schemas/ClassBooks"}}
        resources: {type: array, items: {$ref: "#/components/schemas/ResourceBooks"}}
        ladders: {$ref: "#/components/schemas/FaresOnOffer"}

    Differences:
      type: object
      required: [wouldReject, wouldAccept]
      properties:
        wouldReject: {type: integer, description: Requests that only the old system accepted.}
        wouldAccept: {type: integer, description: "Requests that only Bookgate would have accepted."}
    DifferingRequest:
      type: object
      required: [period, id, changeId, actual, reason, worth]
      properties:
        period: {type: string, description: The period that it is known by. For a stay that is the night of its arrival.}
        id: {type: string}
        changeId: {type: [string, "null"], description: Null unless it is an amendment.}
        parts:
          type: array
          description: What it asked for, unless it is a stay.
          items: {type: object, properties: {period: {type: string, description: "The period's id."}, class: {type: string}, quantity: {type: integer}}}
        roomType: {type: string}
        arrival: {type: string, format: date}
        nights: {type: integer}
        rooms: {type: integer}
        rate: {type: number}
        total: {type: number}
        rates: {type: array, items: {type: number}, description: Empty if all nights have the same.}
        actual: {enum: [accepted, rejected], description: The old system's answer. Bookgate's would have been the other.}
        reason: {$ref: "#/components/schemas/Decision/properties/reason", description: Why Bookgate would have refused it.}
        worth: {type: number, description: The fares of all that it asked for.}
    Comparison:
      allOf: [{$ref: "#/components/schemas/Differences"}]
      required: [actual, advice]
      properties:
        actual: {type: object, required: [sold, revenue], properties: {sold: {type: integer}, revenue: {type: number}}, description: "What the old system sold and earned."}
        advice: {$ref: "#/components/schemas/Comparison/properties/actual", description: "What Bookgate's advice would have sold and earned."}
    CalendarRow:
      allOf: [{$ref: "#/components/schemas/PeriodSummary"}]
      required: [source, scheduled, onSale, stopped, overrides, load, offer, pickup, pace, forecast, alerts]
      properties:
        source:
          description: Null for a past period whose sales are not known.
          anyOf: [{$ref: "#/components/schemas/Source"}, {type: "null"}]
        scheduled: {type: boolean, description: "True if the period is in the schedule."}
        onSale: {type: boolean, description: "It takes bookings now, if it has room."}
        stopped: {type: boolean, description: "It has not closed, and an override stops all its sales."}
        overrides: {$ref: "#/components/schemas/OverridesIfAny"}
        load: {type: [number, "null"], description: "The fullest resource as a share of its capacity or, for a hotel, rooms sold over rooms. Null if the sales are not known, and if any are on a capacity of 0. Then fullest says by how much it is oversold."}
        offer:
          description: The cheapest class that is open.
          anyOf: [{$ref: "#/components/schemas/FaresOnOffer/additionalProperties"}, {type: "null"}]
        pickup:
          type: object
          description: >-
            Bookings less cancellations, by the time at which each request says that it was made. One with a date and no time counts
            from the end of that day, so yesterday's are in the last day for all of today.
          required: [day, week]
          properties:
            day: {$ref: "#/components/schemas/Gained", description: In this clock hour and the 23 before.}
            week: {$ref: "#/components/schemas/Gained", description: "In the last 7 days, less up to 6 hours."}
        pace:
          type: [number, "null"]
          description: >-
            Demand so far over what the forecast expected by now. Where only sales are seen, it is sales over those expected of
            what was on sale. Null once closed, with no forecast or no time left known, and while under half a unit was expected.
        forecast:
          type: [object, "null"]
          description: At the close, given the bookings so far. Null once closed, and while no demand is learned or stated.
          required: [demand, demandRange, load, loadRange, revenue, revenueRange]
          properties:
            demand: {type: number, description: "Units asked for, accepted or not. Of a ladder, all who would pay its lowest fare."}
            demandRange: {$ref: "#/components/schemas/Range"}
            load: {type: [number, "null"], description: "Null, as are the ends of its range, while anything is sold on a capacity of 0."}
            loadRange: {type: array, minItems: 2, maxItems: 2, items: {type: [number, "null"]}}
            revenue: {type: number, description: "Fares, less refunds and penalties."}
            revenueRange: {$ref: "#/components/schemas/Range"}
        alerts: {type: array, items: {$ref: "#/components/schemas/Alert"}, description: "The most revenue first. Pace, forecast and alerts follow each booking, and the clock every 5 minutes."}
    Source:
      enum: [gate, export, partial-export]
      description: >-
        Who counted a period's sales. An export's figures come from bookgate load. A partial export was taken before the period
        ended, and lacks what was booked or cancelled after that.
    Gained: {type: object, required: [units, revenue], properties: {units: {type: integer}, revenue: {type: number}}}
    Alert:
      type: object
      required: [kind, text, atStake]
      properties:
        kind: {type: string, examples: [fast, slow, oversold, empty, stopped, stale]}
        text: {type: string, description: "What is wrong, in words."}
        atStake:
          type: number
          description: >-
            For slow, how far revenue will end from a usual period's. For fast, that and the fares that it will yet refuse.
            For oversold, the penalties if as many show up as is expected, which may be none. For empty, what reopening would gain,
            and for a period that is stopped, what lifting the stop would. For stale and a stop of all sales, the fares of all demand that is still to come.
    Alerts:
      type: object
      required: [alerts, total, periods]
      properties:
        alerts:
          type: array
          items:
            allOf: [{$ref: "#/components/schemas/Alert"}]
            properties: {period: {type: [string, "null"], description: Null for the whole network.}}
        total: {type: integer, description: "How many there are, before the limit."}
        periods: {type: integer, description: How many were looked at.}
    Result:
      type: object
      required: [period, source, sold, load, oversoldBy, revenue, expectedRevenue, demand, expectedDemand]
      properties:
        period: {type: string, description: "The period's id."}
        source: {$ref: "#/components/schemas/Source"}
        sold: {type: integer}
        load: {type: [number, "null"], description: Null if anything was sold on a capacity of 0.}
        oversoldBy: {type: number, description: "What the fullest resource had beyond its capacity. For cargo, the weight."}
        revenue: {type: number}
        expectedRevenue: {type: [number, "null"], description: "Of the controls that it closed under, which knew none of its bookings. Null for a period that was only loaded."}
        demand: {type: [integer, "null"], description: Null where some went uncounted.}
        expectedDemand: {type: [number, "null"]}
    Accuracy:
      type: object
      description: Over the periods that have both figures.
      properties:
        periods: {type: integer}
        actual: {type: number}
        expected: {type: number}
        bias: {type: [number, "null"], description: "Actual over expected, less 1."}
        error: {type: [number, "null"], description: "The sum of the periods' absolute misses, over expected."}
    Results:
      type: object
      required: [periods, complete, unknown, revenue, demand]
      properties:
        periods: {type: array, items: {$ref: "#/components/schemas/Result"}}
        complete: {type: boolean, description: False if earlier periods were left out.}
        unknown: {type: integer, description: "Closed periods among these that are not listed, since their sales are not known."}
        revenue: {$ref: "#/components/schemas/Accuracy", description: "How well the revenue was forecast."}
        demand: {$ref: "#/components/schemas/Accuracy", description: "How well the demand was forecast."}
    Refusals:
      type: object
      required: [refusals, complete]
      properties:
        refusals: {type: array, items: {$ref: "#/components/schemas/Booking"}}
        complete: {type: boolean, description: False if there may be more.}
