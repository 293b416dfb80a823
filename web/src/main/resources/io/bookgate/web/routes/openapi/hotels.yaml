# Stays, nights, quotes and rates.
paths:
  /v1/networks/{network}/stays:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: listStays
      summary: List the stays that have a room on any of some nights
      tags: [stays]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first date. The default is today."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last night, at most 731 days after the first. The default is `from`."}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 50000}, description: "The size of a page. The default is 1,000, or 50,000 for CSV."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
        - {name: format, in: query, schema: {enum: [json, csv]}, description: "The default is what the Accept header asks for, or else JSON."}
      responses:
        "200":
          description: One page, by arrival. In CSV, rates are separated by spaces, and left empty where all nights have the same.
          content:
            text/csv: {}
            application/json:
              schema: {$ref: "#/components/schemas/StayPage"}
        default: {$ref: "#/components/responses/Problem"}
    post:
      description: A body with `expiresIn` asks for a hold.
      operationId: bookStay
      summary: Book or hold a stay
      tags: [stays]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StayBody"}
            example: {id: A1, roomType: double, arrival: "2027-07-01", nights: 9, rate: 120}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/stays/{id}:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/id"}]
    get:
      operationId: getStay
      summary: Look up a stay
      tags: [stays]
      x-role: read
      responses:
        "200":
          description: The stay, as changed.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Stay"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      description: Its nights that are past cannot be changed.
      operationId: amendStay
      summary: Change a stay
      tags: [stays]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StayChangeBody"}
            example: {changeId: "1", nights: 11}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      description: It gives back the nights that are not past.
      operationId: cancelStay
      summary: Cancel a stay or a hold
      tags: [stays]
      x-role: sell
      requestBody:
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/Stamp"}]
              properties:
                force: {$ref: "#/components/schemas/Request/properties/force"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/stays/{id}/confirm:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: confirmStay
      summary: Confirm a hold, which makes it a stay with the same id
      tags: [stays]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Confirmation"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/stays/{id}/no-show:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/id"}]
    post:
      operationId: reportStayNoShow
      summary: Report that the guest did not come, and free the nights after the first
      tags: [stays]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/quote:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: quote
      summary: Get a price for a stay, and the least that would be accepted
      description: Upgrades count, so a group may be quoted more rooms than its type has.
      tags: [stays]
      x-role: read
      parameters:
        - {name: roomType, in: query, schema: {type: string}, description: "The default is the cheapest of the types to which nobody is upgraded."}
        - {name: arrival, in: query, required: true, schema: {type: string, format: date}, description: "The first night."}
        - {name: nights, in: query, required: true, schema: {type: integer, minimum: 1}, description: "The length of the stay."}
        - {name: rooms, in: query, schema: {type: integer, minimum: 1, default: 1}, description: "The number of rooms."}
      responses:
        "200":
          description: The quote. It holds no room.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Quote"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/nights:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getNights
      summary: Read each night's rooms, sales and settings
      tags: [stays]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first date. The default is today."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last date, at most 731 days after the first. The default is 30 days after it."}
        - {name: roomType, in: query, schema: {type: string}, description: "Only this room type."}
      responses:
        "200":
          description: The nights, all as of the same moment.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Nights"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchNights
      summary: Change the settings of some nights
      description: These settings take precedence over those in the network file. If no night falls on the given weekdays, the answer is a 404.
      tags: [stays]
      x-role: admin
      parameters:
        - {name: from, in: query, required: true, schema: {type: string, format: date}, description: "The first local date."}
        - {name: to, in: query, required: true, schema: {type: string, format: date}, description: "The last local date."}
        - {$ref: "#/components/parameters/ifMatch"}
        - {name: roomType, in: query, schema: {type: string}, description: "By default all. To set rooms, ceiling or rate, name one. To set demandFactor, name none."}
        - {name: weekdays, in: query, schema: {type: string}, description: "Such as fri,sat."}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NightsPatch"}
            example: {minNights: 2, closedToArrival: null}
      responses:
        "200":
          description: The nights as they are now, and the closed ones that were skipped. After a 503, send it again.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Nights"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/overview:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getOverview
      summary: Read a hotel's occupancy, ADR, RevPAR, forecast and rates
      description: >-
        This is the console's page of nights. A coming night has the figures that the route for rates gives it,
        and a past night has what it came to.
      tags: [stays]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first date. The default is today."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last date, at most 365 days after the first. The default is 30 days after it."}
      responses:
        "200":
          description: Every night of those dates.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Overview"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/rates:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      operationId: getRates
      summary: Get the recommended rates or fares
      description: >-
        The rows of bookgate recommend, from the gate's own books and the controls in force. What is past or closed has no row.
        A network that sells no stays is answered for up to 5,000 periods, and for fewer if it has over 20 classes.
      tags: [periods]
      x-role: read
      parameters:
        - {name: from, in: query, schema: {type: string, format: date}, description: "The first date. The default is today."}
        - {name: to, in: query, schema: {type: string, format: date}, description: "The last date, at most 731 days after the first. The default is 30 days after it."}
        - {name: format, in: query, schema: {enum: [json, csv]}, description: "Or send Accept: text/csv."}
      responses:
        "200":
          description: Rates for a hotel, and fares for any other network.
          content:
            text/csv: {}
            application/json:
              schema:
                anyOf: [{$ref: "#/components/schemas/RateSheet"}, {$ref: "#/components/schemas/FareSheet"}]
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    StayChangeBody:
      allOf: [{$ref: "#/components/schemas/Stamp"}]
      required: [changeId]
      properties:
        changeId: {$ref: "#/components/schemas/Request/properties/changeId"}
        roomType: {$ref: "#/components/schemas/Request/properties/roomType"}
        arrival: {$ref: "#/components/schemas/Request/properties/arrival"}
        nights: {$ref: "#/components/schemas/Request/properties/nights"}
        rooms: {$ref: "#/components/schemas/Request/properties/rooms"}
        rate: {$ref: "#/components/schemas/Request/properties/rate"}
        total: {$ref: "#/components/schemas/Request/properties/total"}
        rates: {$ref: "#/components/schemas/Request/properties/rates"}
        force: {$ref: "#/components/schemas/Request/properties/force"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
    StayBody:
      allOf: [{$ref: "#/components/schemas/Stamp"}]
      required: [id, arrival, nights]
      properties:
        id: {$ref: "#/components/schemas/Request/properties/id"}
        roomType: {$ref: "#/components/schemas/Request/properties/roomType"}
        arrival: {$ref: "#/components/schemas/Request/properties/arrival"}
        nights: {$ref: "#/components/schemas/Request/properties/nights"}
        rooms: {$ref: "#/components/schemas/Request/properties/rooms"}
        rate: {$ref: "#/components/schemas/Request/properties/rate"}
        total: {$ref: "#/components/schemas/Request/properties/total"}
        rates: {$ref: "#/components/schemas/Request/properties/rates"}
        expiresIn: {$ref: "#/components/schemas/Request/properties/expiresIn"}
        force: {$ref: "#/components/schemas/Request/properties/force"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
    Stay:
      type: object
      description: Where its nights differ, roomType, rooms and rate are those of the last. It has rates only if they differ.
      required: [network, id, status, roomType, arrival, departure, nights, rooms, rate, total]
      properties:
        status: {enum: [accepted, rejected, cancelled, no-show, held, released, expired], description: "Its state now. The last three are those of holds."}
        departure: {type: string, format: date, description: "The day on which the guest leaves."}
        reason: {$ref: "#/components/schemas/Decision/properties/reason"}
        expiresAt: {$ref: "#/components/schemas/Decision/properties/expiresAt"}
        network: {$ref: "#/components/schemas/Request/properties/network"}
        id: {$ref: "#/components/schemas/Request/properties/id"}
        roomType: {$ref: "#/components/schemas/Request/properties/roomType"}
        arrival: {$ref: "#/components/schemas/Request/properties/arrival"}
        nights: {$ref: "#/components/schemas/Request/properties/nights"}
        rooms: {$ref: "#/components/schemas/Request/properties/rooms"}
        rate: {$ref: "#/components/schemas/Request/properties/rate"}
        total: {$ref: "#/components/schemas/Request/properties/total"}
        rates: {$ref: "#/components/schemas/Request/properties/rates"}
    StayPage:
      type: object
      required: [stays, next]
      properties:
        stays: {type: array, items: {$ref: "#/components/schemas/Stay"}}
        next: {type: [string, "null"], description: "What to send as `after` to get the next page. It is null on the last page."}
    Quote:
      type: object
      required: [available, roomType, minTotal, rates, total]
      properties:
        available: {type: boolean, description: "True if the stay can be booked now, at a high enough price."}
        roomType: {type: string}
        rates:
          type: array
          items: {type: number}
          description: For one room, by night. They are the recommended rates, raised evenly if they fall short of minTotal. Empty on a refusal.
        total: {type: [number, "null"], description: "The price to ask for all rooms and nights, which is never below minTotal."}
        minTotal: {type: [number, "null"], description: In whole cents. Null if no total would be accepted.}
        reason: {$ref: "#/components/schemas/Decision/properties/reason"}
        detail: {type: string, description: "Why the stay cannot be booked, in words."}
        roomsThatFit: {type: integer, description: "On a refusal for want of room, how many could be had on all those nights."}
    RateSheet:
      type: object
      required: [asOf, rows, house, priceResponse]
      properties:
        asOf: {type: string, format: date, description: "The day on which this was worked out."}
        priceResponse: {type: string, description: "How guests respond to price, and how well that is known."}
        hasForecast: {type: boolean, description: "False while no demand has been learned or stated. The forecast then expects no further booking."}
        rows:
          description: One row for each night and room type.
          type: array
          items:
            type: object
            required: [date, roomType, rate, minNights, closedToArrival, stopSell, floor, onBooks, forecast, forecastAtRate, reason]
            properties:
              date: {type: string, format: date}
              roomType: {type: string}
              rate: {type: number, description: "The rate to sell at, also when sold out."}
              minNights: {type: integer, description: "The shortest stay that may begin on this night."}
              closedToArrival: {type: boolean, description: "True if no stay may begin on this night."}
              stopSell: {type: boolean, description: "True if no more rooms should be sold."}
              floor: {type: [number, "null"], description: The least that a room is worth. Null if none is left.}
              onBooks: {type: integer, description: Without holds and no-shows.}
              pickup1d: {type: integer, description: "Gained since yesterday began, less cancellations."}
              pickup7d: {type: integer, description: "What was booked in the last seven days, less cancellations."}
              lastYear: {type: [integer, "null"], description: "On the books at the same lead, 364 days before. Beyond a week ahead it is interpolated. Null if that night was neither sold by the gate nor loaded."}
              forecast: {type: number, description: The rooms that will be slept in if the hotel goes on pricing as it has.}
              forecastAtRate: {type: number, description: The same at the recommended rates.}
              reason: {type: string, description: "Why this rate is recommended, in words."}
              briefReason: {type: string, description: "The reason's cause, in a few words."}
              rooms: {type: integer}
              revenue: {type: number, description: What the rooms on the books pay.}
              usualRate: {type: number, description: "The rate at which such a night usually sells."}
              postedRate: {type: [number, "null"], description: "Null here, since a controller is given no posted rates."}
              expected: {$ref: "#/components/schemas/ExpectedNight"}
        house:
          description: One row for each night, with all room types together.
          type: array
          items:
            type: object
            required: [date, rooms, onBooks, forecast, forecastAtRate, expected]
            properties:
              date: {type: string, format: date}
              event: {type: [string, "null"]}
              rooms: {type: integer}
              onBooks: {type: integer, description: "What is on the books now."}
              revenue: {type: number}
              pickup1d: {type: integer, description: "What was booked since yesterday began, less cancellations."}
              pickup7d: {type: integer, description: "What was booked in the last seven days, less cancellations."}
              lastYear: {type: [integer, "null"]}
              forecast: {type: number}
              forecastAtRate: {type: number}
              expected: {$ref: "#/components/schemas/ExpectedNight"}
    ExpectedNight:
      type: object
      required: [rooms, adr, revpar, cancellations]
      properties:
        rooms: {$ref: "#/components/schemas/MeanAndRange", description: "The rooms that will be slept in."}
        adr: {anyOf: [{$ref: "#/components/schemas/MeanAndRange"}, {type: "null"}], description: "The average daily rate, which is the revenue for each room sold."}
        revpar: {$ref: "#/components/schemas/MeanAndRange", description: "The revenue for each available room."}
        revenue: {type: number, description: The mean of what the rooms slept in will pay.}
        cancellations: {type: number, description: "The rooms now on the books that will be cancelled, or whose guests will not come."}
    Overview:
      type: object
      required: [asOf, nights, house, roomTypes, hasForecast, priceResponse]
      properties:
        asOf: {type: string, format: date, description: "The day on which this was worked out."}
        nights:
          type: array
          items:
            type: object
            required: [books, house, roomTypes]
            properties:
              books: {$ref: "#/components/schemas/Night"}
              house: {$ref: "#/components/schemas/OverviewLine"}
              roomTypes: {type: object, additionalProperties: {$ref: "#/components/schemas/OverviewLine"}}
        house: {$ref: "#/components/schemas/OverviewTotal"}
        roomTypes: {type: object, additionalProperties: {$ref: "#/components/schemas/OverviewTotal"}}
        hasForecast: {type: boolean, description: "False while no demand has been learned or stated, and if all the nights are past."}
        priceResponse: {type: [string, "null"], description: "How guests respond to price. Null if all the nights are past."}
    OverviewLine:
      type: object
      description: The house, or one room type, on one night.
      required: [performance, lastYearFinal, forecastRange, advice]
      properties:
        performance:
          anyOf: [{$ref: "#/components/schemas/Performance"}, {type: "null"}]
          description: Null for a past night of which nothing is known.
        lastYearFinal:
          anyOf: [{$ref: "#/components/schemas/Performance"}, {type: "null"}]
          description: What the night 364 days before came to. Null if that is not known.
        forecastRange:
          anyOf: [{$ref: "#/components/schemas/MeanAndRange"}, {type: "null"}]
          description: The rooms that will be slept in. Null for a past night.
        advice:
          type: [object, "null"]
          description: What is recommended for a room type. Null for the house, and for a past night.
          required: [rate, usualRate, minNights, closedToArrival, stopSell, reason, briefReason]
          properties:
            rate: {type: number}
            usualRate: {type: number, description: "The rate at which such a night usually sells."}
            minNights: {type: integer, description: "The shortest stay that may begin on this night."}
            closedToArrival: {type: boolean, description: "True if no stay may begin on this night."}
            stopSell: {type: boolean, description: "True if no more rooms should be sold."}
            reason: {type: string}
            briefReason: {type: string}
    OverviewTotal:
      type: object
      description: The sum of the nights that are known.
      required: [performance, lastYearFinal, unknownNights]
      properties:
        performance: {anyOf: [{$ref: "#/components/schemas/Performance"}, {type: "null"}], description: Null if no night is known.}
        lastYearFinal: {anyOf: [{$ref: "#/components/schemas/Performance"}, {type: "null"}], description: Null unless each of those nights has it.}
        unknownNights: {type: integer, description: The past nights that are left out because nothing is known of them.}
    Performance:
      type: object
      description: >-
        How some rooms sell on some nights. Guests count under the type that they booked.
        A past night has no pickup, and its forecast is what it came to.
      required: [rooms, sold, revenue, occupancy, adr, revpar, pickup1d, pickup7d, lastYear, forecast, forecastRevenue]
      properties:
        rooms: {type: integer, description: "The rooms that there are to sell, each once for every night."}
        sold: {type: integer, description: "The rooms on the books, without holds and no-shows."}
        revenue: {type: number, description: "What those pay. Cancellation fees and the cost of turning guests away are left out."}
        occupancy: {type: [number, "null"], description: Rooms sold over rooms. Null if there are no rooms.}
        adr: {type: [number, "null"], description: Revenue over rooms sold. Null if none is sold.}
        revpar: {type: [number, "null"], description: Revenue over rooms. Null if there are no rooms.}
        pickup1d: {type: integer, description: "The rooms gained since yesterday began, less cancellations."}
        pickup7d: {type: integer, description: The same since a week ago.}
        lastYear: {type: [integer, "null"], description: "The rooms sold at the same lead, 364 days before. Null unless that is known for every night."}
        forecast: {type: number, description: The rooms that will be slept in if the hotel goes on pricing as it has.}
        forecastRevenue: {type: number}
        forecastOccupancy: {type: [number, "null"]}
        forecastAdr: {type: [number, "null"]}
        forecastRevpar: {type: [number, "null"]}
    MeanAndRange:
      type: object
      description: The range is meant to hold the outcome four times in five.
      required: [mean, low, high]
      properties:
        mean: {type: number}
        low: {type: number}
        high: {type: number}
    FareSheet:
      type: object
      required: [asOf, rows]
      properties:
        asOf: {type: string, format: date, description: "The day on which this was worked out."}
        rows:
          type: array
          description: For each period, its ladders and then its classes outside any ladder.
          items:
            type: object
            required: [period, ladder, classId, fare, seats, limit, floor, onBooks, forecast, reason]
            properties:
              period: {type: string, description: "The period's id."}
              ladder: {type: [string, "null"]}
              classId: {type: [string, "null"], description: "For a ladder, the class to offer. Null if it has none."}
              fare: {type: [number, "null"]}
              seats: {type: integer, description: How many more to sell at that fare.}
              limit: {type: [integer, "null"], description: "For a class outside the ladders, onBooks and seats together."}
              floor: {type: [number, "null"], description: The least that one more unit must pay. Null if there is no room.}
              onBooks: {type: integer, description: "What is on the books now."}
              pickup1d: {type: integer, description: "What was booked since yesterday began, less cancellations."}
              pickup7d: {type: integer, description: "What was booked in the last seven days, less cancellations."}
              forecast: {type: [number, "null"], description: The units on the books at the close.}
              reason: {type: string, description: "Why this fare or limit is recommended, in words."}
    Nights:
      type: object
      required: [nights]
      properties:
        skipped: {type: array, items: {type: string, format: date}, description: "The periods that were skipped because they have closed."}
        nights: {type: array, items: {$ref: "#/components/schemas/Night"}}
    Night:
      type: object
      required: [date, status, period, onSale, roomTypes, house]
      properties:
        date: {type: string, format: date}
        status: {enum: [open, closed]}
        period: {type: string, description: "Its date, which names it on the routes of periods."}
        onSale: {type: boolean, description: "False for a night that is closed, or too far ahead. A stop is a setting of the room types."}
        incomplete: {type: boolean, description: "True for a past night that is known only from an export which was taken before it ended."}
        name: {type: string, description: "The name of an event on this night."}
        demandFactor: {type: number, description: "The multiple of the usual demand that is expected."}
        learn: {type: boolean, description: "False if the period is left out of learning."}
        house: {$ref: "#/components/schemas/House", description: "All room types together."}
        roomTypes: {type: object, additionalProperties: {$ref: "#/components/schemas/NightRooms"}}
    House:
      type: object
      description: All room types together, whichever are listed. What is not known is null.
      required: [rooms, ceiling, sold, available, upgrades, occupancy, revenue, adr]
      properties:
        rooms: {type: number}
        ceiling: {type: number, description: "The most rooms that may be on the books."}
        sold: {type: [number, "null"], description: With those on hold.}
        available: {type: integer, description: Each room that could still be sold counts once.}
        upgrades: {type: [number, "null"], description: "The guests who need a better room type than they booked."}
        occupancy: {type: [number, "null"], description: Rooms sold over rooms. Null also if there are no rooms.}
        oversoldBy: {type: integer, description: "The guests whom no room houses, even with upgrades. Given only if there are some."}
        revenue: {type: [number, "null"], description: "Rates less refunds and, once it is known who came, less penalties."}
        adr: {type: [number, "null"], description: "The mean rate of the rooms on the books, without no-shows. Null if there are none."}
    NightRooms:
      type: object
      description: A setting is given only where the night has it, from an override or from the network.
      required: [rooms, ceiling, sold, available, upgrades, bidPrice]
      properties:
        rooms: {type: number}
        ceiling: {type: number, description: "The most rooms that may be on the books."}
        sold: {type: [number, "null"], description: With those on hold. Null for a past night of which that is not known.}
        held: {type: integer, description: "The rooms on hold."}
        available: {type: integer, description: "Rooms that could still be sold at a high enough price, with upgrades. A free room may count for several types."}
        upgrades: {type: [number, "null"], description: How many of its guests need a better type that night.}
        upgradeTo: {type: object, additionalProperties: {type: integer}, description: "Those guests, by the type that houses them."}
        oversoldBy: {type: integer, description: "Its guests whom no room houses, even with upgrades. Given only if there are some."}
        limit: {type: integer, description: "The most that may be booked as this type, where an override says so."}
        ownRooms: {type: number, description: "The rooms, where they are set for this night."}
        ownCeiling: {type: number, description: "The ceiling, where it is set for this night."}
        rate: {type: number, description: "The fixed rate, if there is one."}
        minRate: {type: number, description: "The lowest rate to recommend."}
        maxRate: {type: number, description: "The highest rate to recommend."}
        bidPrice: {type: [number, "null"], description: What one more room for this night alone must pay. Null if none can be sold.}
        closedToArrival: {type: boolean, description: "True if no stay may begin on this night."}
        minNights: {type: integer, description: "The shortest stay that may begin on this night."}
        stopSale: {type: boolean, description: "True if sales are stopped."}
