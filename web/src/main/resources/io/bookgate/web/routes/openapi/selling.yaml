# Searching, booking and holding.
paths:
  /v1/networks/{network}/periods/{period}/bookings:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      description: The list includes return trips and moved bookings that were made under another period.
      operationId: listBookings
      summary: List the bookings that have space in a period
      tags: [periods]
      x-role: read
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 50000}, description: "The size of a page. The default is 1,000, or 50,000 for CSV."}
        - {name: after, in: query, schema: {type: string}, description: "To get the next page, send the `next` of the last one."}
        - {name: format, in: query, schema: {enum: [json, csv]}, description: "The default is what the Accept header asks for, or else JSON."}
      responses:
        "200":
          description: One page. If there is another, the Link header leads to it.
          content:
            text/csv: {}
            application/json:
              schema:
                type: object
                required: [bookings, next]
                properties:
                  bookings: {type: array, items: {$ref: "#/components/schemas/Booking"}}
                  next: {type: [string, "null"], description: "What to send as `after` to get the next page. It is null on the last page."}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: book
      summary: Ask for a booking
      description: If you send the same booking again, you get its first answer with `repeat` set.
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BookingBody"}
            example: {id: A1, class: flex, quantity: 2}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/bookings/{id}:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getBooking
      summary: Look up a booking
      tags: [selling]
      x-role: read
      responses:
        "200":
          description: The booking, as amended.
          content: {application/json: {schema: {$ref: "#/components/schemas/Booking"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: amend
      summary: Change or move a booking
      description: Only an increase is judged. If it is rejected, the booking stays as it was.
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AmendmentBody"}
            example: {changeId: "1", quantity: 3}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: cancel
      summary: Cancel a booking
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/bookings/{id}/no-show:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    post:
      description: You can report it before or after the period closes.
      operationId: reportNoShow
      summary: Report that a booking did not arrive
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/offers:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    post:
      description: This is for shadow mode. Give the cheapest fare of a ladder that the old system has on sale from now on.
      operationId: reportOffer
      summary: Report the fare that the old system offers
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/Stamp"}]
              required: [ladder]
              properties:
                ladder: {$ref: "#/components/schemas/Request/properties/ladder", description: The ladder whose fare is on offer.}
                class: {$ref: "#/components/schemas/Request/properties/class"}
                fare: {$ref: "#/components/schemas/Request/properties/fare"}
                closed: {$ref: "#/components/schemas/Request/properties/closed"}
            example: {ladder: through, class: through-18}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/holds:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    post:
      operationId: hold
      summary: Hold space and its fare while the customer pays
      tags: [selling]
      x-role: sell
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/BookingBody"}]
              properties:
                expiresIn: {$ref: "#/components/schemas/Request/properties/expiresIn"}
            example: {id: cart-77, class: flex, expiresIn: PT10M}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/holds/{id}:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    get:
      operationId: getHold
      summary: Look up a hold
      tags: [selling]
      x-role: read
      responses:
        "200":
          description: The hold.
          content: {application/json: {schema: {$ref: "#/components/schemas/Booking"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      description: A hold that has been confirmed is a booking, and stays.
      operationId: release
      summary: Release a hold
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Stamp"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/holds/{id}/confirm:
    parameters:
      - $ref: "#/components/parameters/network"
      - $ref: "#/components/parameters/period"
      - $ref: "#/components/parameters/id"
    post:
      operationId: confirm
      summary: Confirm a hold, which makes it a booking with the same id
      tags: [selling]
      x-role: sell
      requestBody: {$ref: "#/components/requestBodies/Confirmation"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/availability:
    parameters: [{$ref: "#/components/parameters/network"}]
    get:
      description: It covers up to 3,000 periods, or fewer in a large network. Without a schedule it lists every date, or the departure times that have had a request.
      operationId: search
      summary: Search some dates for what is on sale
      tags: [selling]
      x-role: read
      parameters:
        - {name: from, in: query, required: true, schema: {type: string, format: date}, description: "The first local date."}
        - {name: to, in: query, required: true, schema: {type: string, format: date}, description: "The last local date, at most 366 days after the first."}
        - {name: quantity, in: query, schema: {type: integer, minimum: 1, default: 1}, description: The size of the party.}
        - {name: If-None-Match, in: header, schema: {type: string}, description: "The ETag of an earlier answer. If nothing has changed since then, the answer is a 304."}
      responses:
        "200":
          description: The periods in the order in which they end, all as of the same moment. The answer has an ETag.
          content:
            application/json:
              schema:
                type: object
                oneOf: [{required: [periods]}, {required: [nights]}]
                properties:
                  nights: {$ref: "#/components/schemas/Nights/properties/nights", description: "A hotel has these in place of `periods`."}
                  periods: {type: array, items: {$ref: "#/components/schemas/Availability"}, description: "What each period has on sale."}
        "304": {description: Nothing has changed.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/availability:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    get:
      operationId: getAvailability
      summary: See what is on sale in one period
      tags: [selling]
      x-role: read
      parameters:
        - {name: daysBefore, in: query, schema: {type: number}, description: "Answer as if this many days were left until the period ends."}
        - {name: at, in: query, schema: {type: string, format: date-time}, description: "Answer as if the customer asked at this time."}
        - {name: quantity, in: query, schema: {type: integer, minimum: 1, default: 1}, description: The size of the party.}
      responses:
        "200":
          description: What would be accepted now. A period that has had no request has its whole capacity.
          content: {application/json: {schema: {$ref: "#/components/schemas/Availability"}}}
        default: {$ref: "#/components/responses/Problem"}

  /v1/networks/{network}/periods/{period}/close:
    parameters: [{$ref: "#/components/parameters/network"}, {$ref: "#/components/parameters/period"}]
    post:
      operationId: close
      summary: End a period's sales, for good
      tags: [periods]
      x-role: admin
      requestBody:
        content:
          application/json:
            schema:
              allOf: [{$ref: "#/components/schemas/Stamp"}]
              properties:
                showUpsKnown: {$ref: "#/components/schemas/Request/properties/showUpsKnown"}
      responses:
        "200": {$ref: "#/components/responses/Decision"}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    Stamp:
      description: When a request was made, and your own reference for it.
      type: object
      properties:
        at: {$ref: "#/components/schemas/Request/properties/at"}
        daysBefore: {$ref: "#/components/schemas/Request/properties/daysBefore"}
        correlationId: {$ref: "#/components/schemas/Request/properties/correlationId"}

    Content:
      description: What is booked.
      type: object
      properties:
        class: {$ref: "#/components/schemas/Request/properties/class"}
        quantity: {$ref: "#/components/schemas/Request/properties/quantity"}
        fare: {$ref: "#/components/schemas/Request/properties/fare"}
        weight: {$ref: "#/components/schemas/Request/properties/weight"}
        volume: {$ref: "#/components/schemas/Request/properties/volume"}

    BookingBody:
      description: A booking names a `class`, or a `ladder` with a `maxFare`, or `parts`.
      allOf: [{$ref: "#/components/schemas/Content"}, {$ref: "#/components/schemas/Stamp"}]
      required: [id]
      oneOf: [{required: [class]}, {required: [ladder, maxFare]}, {required: [parts]}]
      properties:
        ladder: {$ref: "#/components/schemas/Request/properties/ladder"}
        maxFare: {$ref: "#/components/schemas/Request/properties/maxFare"}
        id: {$ref: "#/components/schemas/Request/properties/id"}
        parts: {$ref: "#/components/schemas/Request/properties/parts"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
        force: {$ref: "#/components/schemas/Request/properties/force"}

    AmendmentBody:
      allOf: [{$ref: "#/components/schemas/Content"}, {$ref: "#/components/schemas/Stamp"}]
      required: [changeId]
      properties:
        changeId: {$ref: "#/components/schemas/Request/properties/changeId"}
        actual: {$ref: "#/components/schemas/Request/properties/actual"}
        parts: {$ref: "#/components/schemas/Request/properties/parts"}
        force: {$ref: "#/components/schemas/Request/properties/force"}

    Booking:
      allOf: [{$ref: "#/components/schemas/Content"}]
      required: [network, period, id, status, outcome, reason, limitsVersion]
      properties:
        network: {type: string, description: "The network's id."}
        period: {type: string, description: "The period's id."}
        id: {type: string, description: "The booking's id."}
        status: {enum: [accepted, rejected, cancelled, no-show, held, confirmed, released, expired], description: "Its state now. The last four are those of holds."}
        expiresAt: {$ref: "#/components/schemas/Decision/properties/expiresAt"}
        outcome: {enum: [accepted, rejected], description: "The answer when the booking was first asked for."}
        reason: {$ref: "#/components/schemas/Decision/properties/reason"}
        limitsVersion: {$ref: "#/components/schemas/Decision/properties/limitsVersion"}
        ladder: {$ref: "#/components/schemas/Decision/properties/ladder"}
        maxFare: {$ref: "#/components/schemas/Decision/properties/maxFare"}
        unitFare: {$ref: "#/components/schemas/Decision/properties/unitFare"}
        route: {type: array, items: {type: string}, description: The resources that hold it.}
        parts: {$ref: "#/components/schemas/Decision/properties/parts"}

    ClassAvailability:
      type: object
      required: [available, sold]
      properties:
        available: {type: integer, minimum: 0, description: The largest quantity that would be accepted now.}
        sold: {type: integer, minimum: 0, description: "The units on the books."}
        fare: {type: number, description: "The price of one unit in this period."}
        reason: {type: string, description: "Why a party of that size would be rejected. It is absent if the party would be accepted."}
        held: {type: integer, description: "The units on hold. It is absent if there are none."}

    Load:
      type: object
      required: [sold, oversoldBy]
      properties:
        sold: {$ref: "#/components/schemas/Space", description: "What is on the books."}
        oversoldBy: {$ref: "#/components/schemas/Space", description: "What is on the books beyond capacity, and cannot be upgraded."}

    Availability:
      allOf: [{$ref: "#/components/schemas/PeriodHeading"}]
      required: [classes, resources]
      properties:
        classes: {type: object, additionalProperties: {$ref: "#/components/schemas/ClassAvailability"}, description: "What each fare class has on sale."}
        resources: {type: object, additionalProperties: {$ref: "#/components/schemas/Load"}, description: "How full each resource is."}
        ladders: {$ref: "#/components/schemas/FaresOnOffer"}

    FaresOnOffer:
      type: object
      description: The cheapest open fare of each ladder. It is absent if the network has no ladders.
      additionalProperties:
        type: object
        required: [class, fare, available]
        properties:
          class: {type: [string, "null"], description: Null if no fare is open.}
          fare: {type: [number, "null"], description: "The price of one unit in that class."}
          available: {type: integer, description: The largest quantity that would be sold at that fare.}
