export * from "./gen/ball/v1/ball_pb.ts";
