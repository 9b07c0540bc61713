openapi: 3.1.0
info:
  title: Secchi
  version: "1"
  description: Status and control of live streams. Fields may be added, so ignore those that you do not know.
security:
  - password: []
  - {}
paths:
  /api/streams:
    get:
      operationId: listStreams
      summary: All streams
      responses:
        "200":
          description: In the order in which they were named
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Stream"}}
        default: {$ref: "#/components/responses/Error"}
  /api/streams/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getStream
      summary: One stream
      responses:
        "200": {$ref: "#/components/responses/Stream"}
        default: {$ref: "#/components/responses/Error"}
  /api/streams/{name}/settings:
    parameters: [{$ref: "#/components/parameters/name"}]
    patch:
      operationId: changeSettings
      summary: Changes the named settings from the next frame on, until the service restarts
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Settings", unevaluatedProperties: false}
      responses:
        "200": {$ref: "#/components/responses/Stream"}
        default: {$ref: "#/components/responses/Error"}
  /api/streams/{name}/recording:
    parameters: [{$ref: "#/components/parameters/name"}]
    put:
      operationId: switchRecording
      summary: Starts or stops recording, into the folder that the service was started with
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: ["on"], properties: {"on": {type: boolean}}, additionalProperties: false}
      responses:
        "200": {$ref: "#/components/responses/Stream"}
        default: {$ref: "#/components/responses/Error"}
  /api/streams/{name}/reconnect:
    parameters: [{$ref: "#/components/parameters/name"}]
    post:
      operationId: reconnect
      summary: Tries the camera and the pushes again now, as after a refused login. What is connected stays so
      responses:
        "200": {$ref: "#/components/responses/Stream"}
        default: {$ref: "#/components/responses/Error"}
  /api/streams/{name}/telemetry:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: followTelemetry
      summary: One server-sent event for each frame, whose data is the frame's telemetry
      responses:
        "200":
          description: It goes on until the client leaves, or falls 1,024 frames behind
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: "#/components/responses/Error"}
  /api/streams/{name}/snapshot.jpg:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getSnapshot
      summary: The latest frame, which is NO SIGNAL while the camera is away
      parameters:
        - {name: raw, in: query, description: The untouched frame, schema: {type: boolean, default: false}}
      responses:
        "200":
          description: A JPEG
          content:
            image/jpeg: {}
        default: {$ref: "#/components/responses/Error"}
  /api/streams/{name}/levels:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      operationId: getLevels
      summary: The latest frame's luma in a sample of its pixels, for each of the 256 stored levels
      responses:
        "200":
          description: Two histograms and a curve
          content:
            application/json:
              schema:
                type: object
                properties:
                  before: {type: array, items: {type: integer}}
                  after: {type: array, items: {type: integer}}
                  curve:
                    description: The mean level that each one became, or null where no pixel had it
                    type: array
                    items: {type: [number, "null"]}
        default: {$ref: "#/components/responses/Error"}
  /api/settings:
    get:
      operationId: describeSettings
      summary: The JSON Schema of a stream's settings, as under components here
      responses:
        "200":
          description: The schema
          content:
            application/json:
              schema: {type: object}
        default: {$ref: "#/components/responses/Error"}
  /api/methods:
    get:
      operationId: listMethods
      summary: The names that the method setting takes
      responses:
        "200":
          description: The names
          content:
            application/json:
              schema: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /health:
    get:
      operationId: getHealth
      summary: Whether the service runs. A camera that is away does not change the status
      security: []
      responses:
        "200":
          description: It runs
          content:
            application/json:
              schema:
                type: object
                properties:
                  status: {const: UP}
                  streams: {type: integer}
                  live: {type: integer}
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200":
          description: Prometheus text
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: "#/components/responses/Error"}
components:
  securitySchemes:
    password: {type: http, scheme: basic, description: "The user secchi with SECCHI_PASSWORD, where that is set"}
  parameters:
    name: {name: name, in: path, required: true, schema: {type: string}}
  responses:
    Stream:
      description: The stream as it is now
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Stream"}
    Error:
      description: 400 a bad value, 401 no login, 403 another site, 404 no such stream, 413 too large, 503 full or no frame yet
      content:
        application/json:
          schema: {type: object, properties: {error: {type: string}}}
  schemas:
    Stream:
      type: object
      properties:
        name: {type: string}
        state: {enum: [connecting, live, stalled, failed]}
        error: {type: [string, "null"], description: Why it is not live}
        fps: {type: number, description: Over the last two seconds}
        dropped: {type: integer, description: Stale frames dropped since the start}
        viewers: {type: integer, description: RTSP players and pictures on pages}
        settings: {$ref: "#/components/schemas/Settings"}
        autoSettings: {type: array, items: {type: string}, description: "The settings that show only their default, from which the method may depart"}
        width: {type: [integer, "null"], description: Of the camera's picture}
        height: {type: [integer, "null"]}
        latencyMs: {type: number, description: From a frame's arrival to the encoder}
        frames: {type: integer, description: The camera's frames that went out}
        faults: {type: integer, description: Frames that went out untouched because their enhancement failed}
        eased: {enum: [none, analysis, encoder], description: "To keep up, it analyses less often, or also encodes with less effort"}
        stalls: {type: integer, description: How often the camera was lost}
        missingSeconds: {type: number, description: How long it was away in all}
        rtspScheme: {enum: [rtsp, rtsps]}
        rtspPort: {type: integer}
        recording:
          type: object
          properties:
            "on": {type: boolean}
            files: {type: array, items: {type: string}, description: The names of those being written}
            error: {type: [string, "null"]}
        pushes:
          type: array
          items:
            type: object
            properties:
              to: {type: string, description: "Scheme, host and port"}
              connected: {type: boolean}
              error: {type: [string, "null"]}
