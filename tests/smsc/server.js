// An SMS centre on loopback, built on the `smpp` package, which does all the encoding and decoding.
// It takes orders as JSON lines on standard input and reports events the same way on its output.
const readline = require("readline");
const smpp = require("smpp");

const report = (event, details) => console.log(JSON.stringify({ event, ...details }));
const options = JSON.parse(process.argv[2]);
let replies = [];
let nextId = 0xa0;

function bind(session, pdu) {
  const known = pdu.system_id === "grosz" && pdu.password === "secret";
  session.send(pdu.response({ command_status: known ? 0 : smpp.ESME_RINVPASWD }));
  report(known ? "bound" : "refused", { version: pdu.interface_version });
}

function submit(session, pdu) {
  const reply = replies.shift() || "ESME_ROK";
  if (reply === "silence") return report("ignored");
  if (reply !== "ESME_ROK") return session.send(pdu.response({ command_status: smpp[reply] }));
  const id = (nextId++).toString(16).toUpperCase().padStart(8, "0");
  const { message, udh } = pdu.short_message;
  const [reference, total, number] = udh ? udh[0].subarray(2) : [0, 1, 1];
  report("part", {
    id, reference, total, number,
    text: message,
    to: pdu.destination_addr,
    sender: pdu.source_addr,
    coding: pdu.data_coding,
    valid_until: pdu.validity_period,
    wants_receipt: pdu.registered_delivery === 1,
  });
  session.send(pdu.response({ message_id: id }));
}

const server = smpp.createServer(options.tls, (session) => {
  session.on("error", () => session.destroy());
  session.on("bind_transceiver", (pdu) => bind(session, pdu));
  session.on("submit_sm", (pdu) => submit(session, pdu));
  for (const command of ["enquire_link", "unbind"]) {
    session.on(command, (pdu) => {
      report(command);
      session.send(pdu.response());
    });
  }
});

const orders = {
  reply: (order) => (replies = order.replies),
  hang_up: () => [...server.sessions].forEach((session) => session.destroy()),
  request: ({ command, fields }) =>
    server.sessions.at(-1)[command](fields, (pdu) => report("answer", { status: pdu.command_status })),
};

readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const order = JSON.parse(line);
    orders[order.order](order);
    report("obeyed");
  })
  .on("close", () => process.exit());

server.listen(options.port, "127.0.0.1", () => report("listening", { port: server.address().port }));
